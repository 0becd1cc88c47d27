// Counting the laps that are a multiple of three gives a third of them.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int laps = __VERIFIER_nondet_int();
  __VERIFIER_assume(laps >= 0 && laps <= 10000000);
  int timed = 0;

  for (int lap = 1; lap <= laps; lap++) {
    if (lap % 3 == 0)
      timed++;
  }
  if (timed != laps / 3)
    reach_error();
  return 0;
}
