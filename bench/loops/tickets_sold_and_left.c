// Every ticket that leaves the stock is paid for at the same price.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int stock = __VERIFIER_nondet_int();
  __VERIFIER_assume(stock >= 0);
  int left = stock, takings = 0;

  while (left > 0) {
    left--;
    takings += 12;
  }
  if (takings != 12 * stock)
    reach_error();
  return 0;
}
