// The recursive sum of the first numbers is half of n times n + 1.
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

int sum_to(int n) {
  if (n <= 0)
    return 0;
  return n + sum_to(n - 1);
}

int main(void) {
  int n = __VERIFIER_nondet_int();
  assume_abort_if_not(n >= 0 && n <= 10000);
  __VERIFIER_assert(2 * sum_to(n) == n * (n + 1));
  return 0;
}
