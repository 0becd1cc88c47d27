// Two functions that call each other take steps of three and of one.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int short_step(int steps);

int long_step(int steps) {
  return steps <= 0 ? 0 : 3 + short_step(steps - 1);
}

int short_step(int steps) {
  return steps <= 0 ? 0 : 1 + long_step(steps - 1);
}

int main(void) {
  int steps = __VERIFIER_nondet_int();
  __VERIFIER_assume(steps >= 0 && steps <= 100000);
  int covered = long_step(steps);
  assert(covered >= 2 * steps && covered <= 2 * steps + 1);
  return 0;
}
