// The common measure of two rods is positive and no longer than either.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void abort(void);
extern void reach_error(void);

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int measure(int a, int b) {
  if (a == b)
    return a;
  if (a > b)
    return measure(a - b, b);
  return measure(a, b - a);
}

int main(void) {
  int a = __VERIFIER_nondet_int(), b = __VERIFIER_nondet_int();
  assume_abort_if_not(a >= 1 && a <= 50000 && b >= 1 && b <= 50000);
  int unit = measure(a, b);
  __VERIFIER_assert(unit >= 1 && unit <= a && unit <= b);
  return 0;
}
