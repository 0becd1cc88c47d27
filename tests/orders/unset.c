// Memory that left-out code hands over may have no value yet.

#include <stdio.h>

struct stack { int items[8], depth; };

static int set(int *p) { *p = 1; return 0; }
static int peek(int *p) { return *p & 0; }
static int pop(struct stack *s) { return s->items[--s->depth]; }

int main(void) {
  struct stack s;
  int x;
  if (scanf("%d %d", &s.items[0], &s.items[1]) != 2)
    return 1;
  s.depth = 2;
  printf("%d\n", pop(&s) + pop(&s)); // independent
  return set(&x) + peek(&x); // dependent
}
