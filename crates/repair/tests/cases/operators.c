#include "calls.h"

int guarded(int c) {
  x = c && f() < g();
  x = f() < g() || c;
  x = c ? pop() - pop() : (f() - g());
  x = (c && f()) + g();
  x = (c ? f() - f() : 0) + g();
  reset(), x = f() - g();
  return (reset(), 1) + ((void)f(), g()) + pop();
}

struct flags { unsigned mode : 3; } flags;
volatile unsigned char port;
int *slot(void);

void places(int *p, int i) {
  a[f()] = g();
  *slot() = f();
  x += f() + x;
  a[i] = i++;
  i = i++ + ++i;
  *p = (*p)++;
  x = flags.mode - f();
  x = port << 8 | port;
}
