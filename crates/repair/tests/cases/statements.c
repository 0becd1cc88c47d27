#include "calls.h"

int plain(void) {
  // Above.
  push(pop() - pop()); // Beside.
  push(pop() /* inside */ - (pop()));
  if (f() < g())
    return f() - g();
  switch (f() - g()) {}
  return(f()) - g();
}

void bodies(int c) {
  if (c) x = f() - g();
  if (c) x = f() - g(); else x = g() - f();
  if (c == 1) {
    x = 1;
  } else if (f() < g()) {
    x = 2;
  } else if (g() < f())
    x = 3;
  else
    x = f() - g();
  while (c--)
    if (f() < g())
      x = f() - g();
}

void labels(int c) {
  switch (c) {
  case 1:
    push(pop() - pop());
    break;
  case 2: push(pop() - pop()); break;
  case 3:
    if (f() < g()) {
      goto end;
    }
  default:
    x = 0;
    push(pop() - pop());
  }
end:
  x = *(int[]){f(), g()};
}
