// A number and the sum of its digits leave the same remainder by nine.
// expect verify: main=proved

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
  int number = __VERIFIER_nondet_int();
  assume_abort_if_not(number >= 0);
  int rest = number, sum = 0;

  while (rest > 0) {
    sum += rest % 10;
    rest /= 10;
  }
  __VERIFIER_assert(sum % 9 == number % 9);
  return 0;
}
