// A 16-bit total of forties wraps in round 1,639.
// expect verify: main=refuted

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
}

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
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
  unsigned rounds = __VERIFIER_nondet_uint();
  assume_abort_if_not(rounds <= 50000);
  unsigned short total = 0;

  for (unsigned round = 0; round < rounds; round++)
    total += 40;
  __VERIFIER_assert(total >= rounds);
  return 0;
}
