#include "calls.h"

void tests(void) {
  while (pop() < pop())
    continue;
  do {
    x++;
  } while (x < 8 && f() < g());
}

void heads(int c) {
  for (int i = f() - g(), n = pop() - pop(); i < n; i += x + f())
    continue;
  if (c)
    for (x = f() - g(); f() < g(); x = f() - g()) {
      reset();
    }
}
