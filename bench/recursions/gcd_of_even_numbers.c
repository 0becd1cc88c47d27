// The greatest common divisor of two even numbers is even.
// expect verify: main=proved

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);
extern void __VERIFIER_assume(int cond);

unsigned gcd(unsigned a, unsigned b) {
  if (a == 0)
    return b;
  if (b == 0)
    return a;
  return a >= b ? gcd(a - b, b) : gcd(a, b - a);
}

int main(void) {
  unsigned a = __VERIFIER_nondet_uint(), b = __VERIFIER_nondet_uint();
  __VERIFIER_assume(a <= 20000 && b <= 20000);
  assert(gcd(2 * a, 2 * b) % 2 == 0);
  return 0;
}
