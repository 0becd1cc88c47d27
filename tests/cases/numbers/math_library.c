// What is known of `math.h`, and of floating point on small integers.
// expect verify: cubes=proved cubes_below=refuted floors=proved floors_up=refuted long_round=proved kinds=proved nan_has_no_sign=not-proved zeros_tie=not-proved rest=proved rest_is_whole=refuted
#include <math.h>

/*@ assigns \nothing; */
int cubes(int n) {
  int sum = 0;
  //@ loop unroll 10;
  for (; n != 0; n /= 10) sum += pow(n % 10, 3);
  return sum;
}

/*@ ensures \result < 729; */
int cubes_below(unsigned n) { return pow(n % 10, 3); }

/*@ requires \is_finite(x); ensures \result <= x < \result + 1; */
double floors(double x) { return floor(x); }

/*@ requires \is_finite(x); ensures x <= \result; */
double floors_up(double x) { return trunc(x); }

/*@ requires \is_finite(x) && 0 <= x <= 9; ensures 0 <= \result <= 9; */
long long_round(float x) { return lroundf(x); }

/*@ ensures \result == 1; */
int kinds(double x) { return isnan(x) + !!isinf(x) + isfinite(x); }

/*@ ensures \result == 0; */
int nan_has_no_sign(void) { double zero = 0; return signbit(zero / zero); }

/*@ ensures \result == 0; */
int zeros_tie(void) { return signbit(fmax(-0.0, 0.0)); }

/*@ requires \is_finite(x) && x >= 0; ensures 0 <= \result <= 360; */
int rest(double x) { return fmod(x, 360); }

/*@ requires \is_finite(x) && x >= 0; ensures \result == 0; */
double rest_is_whole(double x) { return fmod(x, 1); }
