// The letters of all rounds of a chain add up to a geometric series.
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

int main(void) {
  int fanout = __VERIFIER_nondet_int();
  assume_abort_if_not(fanout >= 2 && fanout <= 9);
  long long this_round = 5, earlier = 0;

  while (__VERIFIER_nondet_int() && this_round < 1000000000) {
    earlier += this_round;
    this_round *= fanout;
  }
  __VERIFIER_assert(earlier * (fanout - 1) + 5 == this_round);
  return 0;
}
