// A kiln heats, holds and cools, and never passes its peak.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int minutes = __VERIFIER_nondet_int();
  __VERIFIER_assume(minutes >= 0 && minutes <= 9000);
  int degrees = 20;

  for (int minute = 0; minute < minutes; minute++) {
    if (minute < 1200)
      degrees++;
    else if (minute >= 7800)
      degrees--;
  }
  assert(degrees >= 20 && degrees <= 1220);
  if (minutes == 9000) {
    assert(degrees == 20);
  }
  return 0;
}
