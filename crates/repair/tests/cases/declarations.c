#include "calls.h"

struct point { int left, top; };
int with(int *);

void declarators(void) {
  int one = 1, two = f() - g(), three = 3;
  const int four = 4, // Four.
            five[] = {f(), g()};
  int own = with(&own) - g();
  struct { int n; } first = {0}, *second = &first + (f() - g());
  int grid[f()][g()];
}

void lists(struct point *p) {
  struct point corner = {.top = pop(), .left = pop()};
  while (x)
    *p = (struct point){f(), g()};
  x = x && ((struct point){f(), g()}).top;
}
