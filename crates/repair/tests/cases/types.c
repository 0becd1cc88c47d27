#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include "calls.h"

typedef struct { int n; } box;
typedef const char *text;
typedef int (*handler)(int);
typedef const long fixed;
enum colour { RED, GREEN };
struct node;

uint8_t byte(void);
bool flag(void);
unsigned plain(void);
struct node *node(void);
const char *const *names(void);
text word(void);
box make(void);
enum colour colour(void);
handler pick(void);
int (*compare(void))(const void *, const void *);
int (*row(void))[3];
extern fixed *limit;
extern uint16_t table[4];
extern text words[2];
void all(int, ...);

void spelt(const char *s) {
  all(0, byte(), flag(), plain(), node(), names(), word(), make(), colour(), pick(), compare(), row());
  all(0, strlen(s), tmpfile(), table[1], *limit, *words[0], f());
}

void shadowed(int uint8_t, int text, int handler) {
  all(0, byte(), word(), pick());
}
