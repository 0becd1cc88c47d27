// One coupon code in four billion is counted twice.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int main(void) {
  int customers = 0, coupons = 0;

  while (__VERIFIER_nondet_int()) {
    int code = __VERIFIER_nondet_int();
    customers++;
    if (code > 0)
      coupons++;
    if (code == 48151623)
      coupons++;
  }
  if (coupons > customers)
    reach_error();
  return 0;
}
