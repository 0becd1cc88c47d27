// Moving an unsigned amount one by one leaves it all in the other place.
// expect verify: main=proved

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);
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
  unsigned amount = __VERIFIER_nondet_uint();
  unsigned source = amount, target = 0;

  while (source > 0) {
    source--;
    target++;
  }
  __VERIFIER_assert(target == amount);
  return 0;
}
