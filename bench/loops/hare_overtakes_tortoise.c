// The hare gains three a round, so it is never more than two ahead when it has caught up.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int hare = __VERIFIER_nondet_int(), tortoise = __VERIFIER_nondet_int();
  __VERIFIER_assume(hare < tortoise);
  int gap = tortoise - hare, rounds = 0;

  while (hare < tortoise) {
    hare += 5;
    tortoise += 2;
    rounds++;
  }
  if (!(hare - tortoise <= 2 && 3 * rounds >= gap))
    reach_error();
  return 0;
}
