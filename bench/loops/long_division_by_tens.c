// Long division by scaled divisors keeps the dividend as quotient times divisor plus remainder.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int dividend = __VERIFIER_nondet_int(), divisor = __VERIFIER_nondet_int();
  __VERIFIER_assume(dividend >= 0 && divisor >= 1);
  long long rest = dividend, quotient = 0;

  while (rest >= divisor) {
    long long scale = 1, chunk = divisor;
    while (10 * chunk <= rest) {
      scale *= 10;
      chunk *= 10;
    }
    rest -= chunk;
    quotient += scale;
  }
  assert(quotient * divisor + rest == dividend && rest >= 0);
  return 0;
}
