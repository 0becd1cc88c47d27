// The real callees are run, whatever their contracts leave out. Their own claims stay theirs.
// expect verify: main=proved misuses=refuted trips_callee=not-proved half=refuted

#include <assert.h>

int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

//@ requires n > 0;
int half(int n) {
  assert(n != 4);
  return n / 2;
}

void misuses(void) {
  for (int n = 3; n >= 0; n--)
    half(n);
}

void trips_callee(void) {
  int sum = 0;
  for (int n = 1; n < 6; n++)
    sum += half(n);
  assert(sum == 1000);
}

int main(void) {
  int sum = 0;
  for (int n = 5; n < 9; n++)
    sum += gcd(12, n) + half(n);
  assert(sum == 24);
  return 0;
}
