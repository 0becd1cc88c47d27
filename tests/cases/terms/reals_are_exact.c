// expect verify: exact=proved tenth=refuted rounded_sum=refuted no_value=unknown
#include <float.h>

//@ logic real half(real x) = x / 2;

void exact(void) {
  double tenth = 0.1, big = DBL_MAX;
  float third = 1.0f / 3;
  //@ assert 0.1 + 0.2 == 0.3 && half(3) == 1.5 && 0x1.8p1 == 3 && 1e2 == 100;
  //@ assert tenth == 0.1d && tenth == (double)0.1 && tenth > 0.1 && 0.1f > tenth;
  //@ assert third == (float)(1.0 / 3) && \abs(third - 1.0 / 3) < 1e-7;
  //@ assert \floor(-2.5) == -3 && \ceil(-2.5) == -2 && \truncate(-2.5) == -2 && (int)2.9 == 2;
  //@ assert big == DBL_MAX && big + 1 > big && \is_plus_infinity((double)(2 * big));
  //@ assert \max(1, 1.5) == 1.5 && \sum(1, 3, \lambda integer k; k / 2.0) == 3;
}

void tenth(void) {
  double x = 0.1;
  //@ assert x == 0.1;
}

void rounded_sum(void) {
  double a = 0.1, b = 0.2, sum = a + b;
  //@ assert sum == \add_double(a, b);
  //@ assert sum == a + b;
}

// A NaN has no real value, so neither this nor its opposite is known.
void no_value(void) {
  double zero = 0.0, nan = zero / zero;
  //@ assert nan < 1.0;
}
