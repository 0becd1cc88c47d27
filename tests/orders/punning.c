// Pointers of two types may lead to one object, which no state of the model shows.

#include <stdio.h>

static unsigned calls;

static unsigned word(unsigned *p) { calls *= 2; return *p; }
static unsigned byte(unsigned char *p) { calls *= 2; return ++*p; }

int main(void) {
  unsigned value = 0;
  unsigned char *first = (unsigned char *)&value;
  printf("%u\n", word(&value) + byte(first)); // dependent
  return getchar();
}
