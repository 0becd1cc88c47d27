// Each blow changes the heads by a multiple of three, so a hundred never become none.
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
  int heads = 100;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      if (heads >= 15)
        heads = heads - 15 + 24;
    } else if (heads >= 17)
      heads = heads - 17 + 2;
    else if (heads >= 5)
      heads = heads - 5 + 2;
  }
  __VERIFIER_assert(heads != 0);
  return 0;
}
