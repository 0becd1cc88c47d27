// A product by halving one factor and doubling the other is the product.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

long long times(long long a, long long b) {
  if (b == 0)
    return 0;
  if (b % 2 == 1)
    return a + times(a, b - 1);
  return times(2 * a, b / 2);
}

int main(void) {
  int a = __VERIFIER_nondet_int(), b = __VERIFIER_nondet_int();
  __VERIFIER_assume(b >= 0);
  long long product = times(a, b);
  if (product != (long long)a * b)
    reach_error();
  return 0;
}
