// Laws of the reals that rounding, infinities, NaN or the sign of zero break, beside ones that hold.
// expect verify: grows=refuted grows_if_small=proved associates=not-proved commutes=proved cancels=refuted cancels_if_finite=proved zero_has_one_sign=refuted stays_finite=refuted half_stays_finite=proved square_has_no_sign=proved exact_sum=not-proved close_sum=proved float_is_coarser=refuted larger=proved size=proved step=proved differ=proved wave=proved wave_of_any=refuted
#include <math.h>

/*@ requires \is_finite(x); ensures \result == 1; */
int grows(double x) { return x + 1 > x; }

/*@ requires \is_finite(x) && \abs(x) <= 1e9; ensures \result == 1; */
int grows_if_small(double x) { return x + 1 > x; }

/*@ requires \is_finite(a) && \is_finite(b) && \is_finite(c) && 0 <= a <= b <= c <= 1;
    ensures \result == 1; */
int associates(double a, double b, double c) { return (a + b) + c == a + (b + c); }

/*@ requires \is_finite(a) && \is_finite(b); ensures \result == 1; */
int commutes(double a, double b) { return a + b == b + a; }

/*@ ensures \result == 1; */
int cancels(double x) { return x - x == 0; }

/*@ requires \is_finite(x); ensures \result == 1; */
int cancels_if_finite(double x) { return x - x == 0; }

/*@ ensures \result == 1; */
int zero_has_one_sign(double x) { return x != 0 || 1 / x > 0; }

/*@ requires \is_finite(x); ensures \is_finite(\result); */
double stays_finite(double x) { return x * 2; }

/*@ requires \is_finite(x); ensures \is_finite(\result); */
float half_stays_finite(float x) { return x / 2; }

/*@ ensures \result == 0; */
int square_has_no_sign(double x) { return x * x < 0; }

/*@ requires \is_finite(a) && \is_finite(b) && 0 <= a <= 1 && 0 <= b <= 1; ensures \result == a + b; */
double exact_sum(double a, double b) { return a + b; }

/*@ requires \is_finite(a) && \is_finite(b) && 0 <= a <= 1 && 0 <= b <= 1;
    ensures \abs(\result - (a + b)) <= 1e-15; */
double close_sum(double a, double b) { return a + b; }

/*@ requires \is_finite(x) && 0 <= x <= 1; ensures \result == 1; */
int float_is_coarser(double x) { float f = x; return f == x; }

/*@ requires \is_finite(a); ensures \result == 1; */
int larger(double a, double b) { return fmax(a, b) >= a && !isnan(fmin(b, a)); }

/*@ requires \is_finite(x); ensures \result == \abs(x); */
double size(double x) { return fabs(x); }

/*@ requires \is_finite(x) && 0 <= x <= 10; ensures 1 <= \result <= 11; */
float step(float x) { x++; return x; }

/*@ requires \is_finite(a) && \is_finite(b) && a < b; ensures \result == 1; */
int differ(double a, double b) { return b - a > 0; }

/*@ requires \is_finite(x); ensures -10 <= \result <= 10; */
int wave(double x) { return 10 * sin(x); }

/*@ assigns \nothing; */
int wave_of_any(double x) { return 10 * sin(x); }
