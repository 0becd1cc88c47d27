// Points follow from wins and draws, so an unbeaten team has a point for each match.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int played = 0, lost = 0, points = 0, goals = 0;

  while (__VERIFIER_nondet_int()) {
    int scored = __VERIFIER_nondet_int(), conceded = __VERIFIER_nondet_int();
    __VERIFIER_assume(scored >= 0 && conceded >= 0 && scored < 20);
    played++;
    goals += scored;
    if (scored > conceded)
      points += 3;
    else if (scored == conceded)
      points++;
    else
      lost++;
  }
  if (lost == 0) {
    if (!(points >= played && points <= played + 2 * goals))
      reach_error();
  }
  return 0;
}
