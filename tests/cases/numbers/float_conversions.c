// A conversion to an integer is defined only in range, and one to `_Bool` always.
// expect verify: mean=proved mean_of_none=refuted between=proved root=proved root_of_any=refuted power=proved power_too_far=refuted square=proved percent=proved divisors=proved through_double=proved through_float=refuted truth=proved scaled=refuted rounded=proved least_long=proved greatest_long=refuted to_unsigned=proved digits=proved
#include <math.h>

/*@ requires n > 0; assigns \nothing; */
int mean(int sum, int n) { return (int)((double)sum / n); }

/*@ requires n >= 0; assigns \nothing; */
int mean_of_none(int sum, int n) { return (int)((double)sum / n); }

/*@ requires 0 <= a <= b; ensures a <= \result <= b; */
int between(int a, int b) { return ((double)a + b) / 2.0; }

/*@ requires n >= 0; ensures \result * \result <= n < (\result + 1) * (\result + 1); */
int root(int n) { return sqrt(n); }

/*@ assigns \nothing; */
int root_of_any(int n) { return sqrt(n); }

/*@ requires 0 <= k <= 30; ensures \result >= 1 && (k == 10 ==> \result == 1024); */
int power(int k) { return pow(2, k); }

/*@ requires 0 <= k <= 31; assigns \nothing; */
int power_too_far(int k) { return pow(2, k); }

/*@ requires -1000 <= x <= 1000; ensures \result == x * x; */
int square(int x) { return pow(x, 2); }

/*@ requires 0 <= part <= all && all > 0; ensures 0 <= \result <= 100; */
int percent(int part, int all) { return (float)part / all * 100; }

/*@ requires 0 <= n < 1000 && \valid(seen + (0 .. 31)); */
void divisors(int n, int *seen) {
  /*@ loop invariant 1 <= i <= 32; loop assigns i, seen[0 .. 31]; */
  for (int i = 1; i <= sqrt(n); i++) seen[i] = n % i == 0;
}

/*@ ensures \result == n; */
int through_double(int n) { double d = n; return d; }

/*@ requires 0 <= n <= 16777217; ensures \result == n; */
int through_float(int n) { float f = n; return f; }

/*@ ensures \is_NaN(x) ==> \result == 3; ensures \is_finite(x) && x == 0 ==> \result == 0; */
int truth(double x) { _Bool b = x; return b + !!x + (x ? 1 : 0); }

/*@ assigns \nothing; */
int scaled(int n) { n *= 1.5; return n; }

/*@ requires \is_finite(x) && 0 <= x <= 100; ensures x - 0.5 <= \result <= x + 0.5; */
int rounded(double x) { return round(x); }

/*@ ensures \result < 0; */
long least_long(void) { double d = -9223372036854775808.0; return d; }

/*@ assigns \nothing; */
long greatest_long(long n) { return (double)n; }

/*@ requires \is_finite(x) && -1 < x < 1; ensures \result == 0; */
unsigned to_unsigned(float x) { return x; }

/*@ requires n > 0; ensures \result >= 1; */
int digits(int n) { return (int)log10(n) + 1; }
