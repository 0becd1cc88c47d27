// The inner loop looks one place past the end.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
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
  int length = __VERIFIER_nondet_int();
  assume_abort_if_not(length >= 0 && length <= 100000);

  for (int pass = 0; pass < length; pass++) {
    for (int i = 0; i < length - pass; i++) {
      __VERIFIER_assert(i + 1 < length);
    }
  }
  return 0;
}
