// An alarm that latches is off only if no fault was counted.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int faults = 0;
  _Bool alarm = 0;
  int peak = 0;

  while (__VERIFIER_nondet_int()) {
    int pressure = __VERIFIER_nondet_int();
    if (pressure > peak)
      peak = pressure;
    if (pressure > 350) {
      alarm = 1;
      faults++;
    }
  }
  if (!alarm) {
    //@ assert faults == 0 && peak <= 350;
  }
  return 0;
}
