// Payments that rise from below zero clear a debt only once they are positive.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int balance = __VERIFIER_nondet_int(), payment = __VERIFIER_nondet_int();
  __VERIFIER_assume(balance < -20 && payment > -900 && payment < 900);

  while (balance < 0) {
    balance += payment;
    payment += 2;
  }
  if (payment <= 2)
    reach_error();
  return 0;
}
