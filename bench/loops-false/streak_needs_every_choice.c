// Only 1,200 wins with no loss between them break the claim.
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
  int streak = 0;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int())
      streak++;
    else
      streak = 0;
  }
  __VERIFIER_assert(streak < 1200);
  return 0;
}
