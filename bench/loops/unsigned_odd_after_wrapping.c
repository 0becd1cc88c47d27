// An odd number stays odd under even steps, wrapping or not.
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
  unsigned code = 7;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int())
      code += 0x40000006;
    else
      code -= 10;
  }
  __VERIFIER_assert(code % 2 == 1);
  return 0;
}
