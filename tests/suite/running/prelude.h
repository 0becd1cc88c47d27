// What every generated program starts with.
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// For mixtures.
struct node { unsigned value; struct node *next; };
struct bits { unsigned low : 3; int middle : 7; unsigned high : 20; };
union view { unsigned long whole; double real; float halves[2]; unsigned char bytes[8]; struct bits bits; };
struct point { short x; double y; };

double tame(double x) { return fabs(x) < 1e9 ? x : 1.5; }
unsigned twice(unsigned x) { return 2 * x; }
unsigned flip(unsigned x) { return ~x; }
unsigned digits(unsigned x) { return x < 10 ? 1 : 1 + digits(x / 10); }
unsigned (*table[3])(unsigned) = {twice, flip, digits};
struct point moved(struct point p, double by) { p.x ^= 5; p.y = tame(p.y + by); return p; }
int ascending(const void *a, const void *b) {
  unsigned x = *(const unsigned *)a, y = *(const unsigned *)b;
  return (x > y) - (x < y);
}
struct node *push(struct node *next, unsigned value) {
  struct node *made = malloc(sizeof *made);
  *made = (struct node){value, next};
  return made;
}
unsigned total(struct node *list) { return list ? list->value + 3 * total(list->next) : 0; }
unsigned corner(int rows, int columns, unsigned grid[rows][columns]) { return grid[rows - 1][columns - 1] + sizeof *grid; }
double weigh(int pairs, ...) {
  va_list rest;
  double sum = 1;
  va_start(rest, pairs);
  while (pairs--) { sum += va_arg(rest, unsigned) % 100; sum -= va_arg(rest, double); }
  va_end(rest);
  return sum;
}

// For clashes.
int a = 1, b = 2, counter, high = INT_MAX - 2, row[3], *aim = &a, *cells, *other, (*hook)(void);
unsigned char small = 254;
_Bool flag;
float real = 16777216;
union { int whole; char bytes[4]; struct { unsigned low : 4, high : 4; }; } both;
char text[32] = "x y z";
FILE *file;
int idle(void) { return 7; }
int tick(void) { counter++; return 1; }
