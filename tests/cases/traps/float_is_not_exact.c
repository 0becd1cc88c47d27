// Floating point is not treated as exact: in C this returns 0.
// expect verify: f=refuted

/*@ ensures \result == 1; */
int f(void) {
  return (float)16777217 > 16777216;
}
