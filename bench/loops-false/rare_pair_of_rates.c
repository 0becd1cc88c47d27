// Only one pair of rates that solves two equations loses a unit.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int in = __VERIFIER_nondet_int(), out = __VERIFIER_nondet_int();
  __VERIFIER_assume(in >= 0 && in <= 100000 && out >= 0 && out <= 100000);
  int level = 0;

  for (int hour = 0; hour < 12; hour++) {
    level += in - out;
    if (hour == 9 && in + out == 9000 && in - out == 1234)
      level--;
  }
  assert(level == 12 * (in - out));
  return 0;
}
