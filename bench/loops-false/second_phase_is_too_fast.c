// The second phase, from round 2,000 on, drains more than the first has filled.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int rounds = __VERIFIER_nondet_int();
  __VERIFIER_assume(rounds >= 0 && rounds <= 4000);
  int level = 0;

  for (int round = 0; round < rounds; round++) {
    if (round < 2000)
      level += 2;
    else
      level -= 3;
  }
  if (level < 0)
    reach_error();
  return 0;
}
