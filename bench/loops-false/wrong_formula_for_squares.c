// The formula agrees with the sum of squares only up to two terms.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int count = __VERIFIER_nondet_int();
  __VERIFIER_assume(count >= 0 && count <= 1000);
  long long n = 0, sum = 0;

  while (n < count) {
    n++;
    sum += n * n;
  }
  assert(2 * sum == 3 * n * n - n);
  return 0;
}
