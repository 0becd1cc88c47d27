// The sum of two large unsigned bounds wraps, and the probe falls outside them.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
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
  unsigned low = 0, high = __VERIFIER_nondet_uint();

  while (low < high) {
    unsigned probe = (low + high) / 2;
    __VERIFIER_assert(probe >= low);
    if (__VERIFIER_nondet_int())
      low = probe + 1;
    else
      high = probe;
  }
  return 0;
}
