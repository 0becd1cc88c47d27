// The outer door of an airlock opens only when the chamber is empty.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
}

void __VERIFIER_assert(int cond) {
  if (!cond) {
  ERROR:
    {
      reach_error();
      abort();
    }
  }
}

int main(void) {
  int inner = 0, outer = 0, pressure = 100;

  while (__VERIFIER_nondet_int()) {
    int command = __VERIFIER_nondet_int();
    if (command == 0 && pressure == 100)
      inner = 1;
    else if (command == 1 && pressure == 0)
      outer = 1;
    else if (command == 2) {
      inner = 0;
      outer = 0;
    } else if (!inner && !outer) {
      if (command > 2 && pressure > 0)
        pressure -= 25;
      else if (command < 0 && pressure < 100)
        pressure += 25;
    }
  }
  __VERIFIER_assert(!(inner && outer));
  __VERIFIER_assert(pressure >= 0);
  return 0;
}
