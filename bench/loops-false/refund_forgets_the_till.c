// A refund restores the stock but not the till.
// expect verify: main=refuted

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
  int sold = 0, till = 0;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      sold++;
      till += 8;
    } else if (sold > 0)
      sold--;
  }
  __VERIFIER_assert(till == 8 * sold);
  return 0;
}
