// The cubes of the first n odd numbers add up to a quartic in n.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int count = __VERIFIER_nondet_int();
  __VERIFIER_assume(count >= 0 && count <= 1000);
  long long n = 0, sum = 0;

  while (n < count) {
    long long odd = 2 * n + 1;
    sum += odd * odd * odd;
    n++;
  }
  assert(sum == n * n * (2 * n * n - 1));
  return 0;
}
