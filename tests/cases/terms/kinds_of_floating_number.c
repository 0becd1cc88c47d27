// expect verify: kinds=proved nan_is_itself=refuted narrowed_nan=not-proved
void kinds(void) {
  double zero = 0.0, nan = zero / zero, low = -1 / zero;
  //@ assert \is_NaN(nan) && !\is_finite(nan) && !\is_infinite(nan) && \is_finite(zero);
  //@ assert \is_minus_infinity(low) && \is_infinite(low) && !\is_plus_infinity(low);
  //@ assert \ne_double(nan, nan) && !\le_double(nan, zero) && \lt_double(low, 0.0);
}

void nan_is_itself(void) {
  double zero = 0.0, nan = zero / zero;
  //@ assert \eq_double(nan, nan);
}

void narrowed_nan(void) {
  double zero = 0.0, nan = zero / zero;
  //@ assert !\is_NaN((float)nan);
}
