// Products and remainders, with too few invariants.
#include <stdio.h>
/*@ requires n >= 2; ensures \result == 1 <==> \forall integer d; 2 <= d < n ==> n % d != 0; */
int is_prime(int n) {
  for (int i = 2; i * i <= n; i++) if (n % i == 0) return 0;
  return 1;
}
/*@ logic integer pw(integer b, integer e) = e <= 0 ? 1 : b * pw(b, e - 1); */
/*@ requires e >= 0 && m > 1 && b >= 0; ensures \result == pw(b, e) % m; */
long modpow(long b, long e, long m) {
  long r = 1;
  /*@ loop invariant e >= 0 && b >= 0 && r >= 0; loop invariant (r * pw(b, e)) % m == pw(\at(b,Pre), \at(e,Pre)) % m; */
  while (e > 0) { if (e & 1) r = r * b % m; b = b * b % m; e >>= 1; }
  return r % m;
}
/*@ requires a > 0 && b > 0; ensures \result % a == 0 && \result % b == 0; */
int lcm(int a, int b) { int x = a, y = b; while (y) { int t = x % y; x = y; y = t; } return a / x * b; }
int main(void) { int n; scanf("%d", &n); if (n >= 2) printf("%d %ld\n", is_prime(n), modpow(2, n, n)); return 0; }
