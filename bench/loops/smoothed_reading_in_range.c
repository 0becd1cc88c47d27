// A running average of readings in a range stays in that range.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int average = 500;

  while (__VERIFIER_nondet_int()) {
    int reading = __VERIFIER_nondet_int();
    __VERIFIER_assume(reading >= 100 && reading <= 900);
    average = (7 * average + reading) / 8;
  }
  //@ assert average >= 100 && average <= 900;
  return 0;
}
