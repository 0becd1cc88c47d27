// The greeting appears only if it comes before the call that exits.
// expect order: dependent 14

#include <stdio.h>
#include <stdlib.h>

static int checked(int value) {
  if (value < 0)
    exit(1);
  return value;
}

int greet(int value) {
  return puts("hello") + checked(value) > 0;
}
