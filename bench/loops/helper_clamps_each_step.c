// A servo whose steps a helper clamps moves at most five a round.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int clamp(int value, int low, int high) {
  if (value < low)
    return low;
  if (value > high)
    return high;
  return value;
}

int main(void) {
  int angle = 0, rounds = 0;

  while (__VERIFIER_nondet_int()) {
    angle += clamp(__VERIFIER_nondet_int(), -5, 5);
    rounds++;
  }
  assert(angle <= 5 * rounds && angle >= -5 * rounds);
  return 0;
}
