// Two gears of 37 and 41 teeth first show their last teeth together after 1,516 steps.
// expect verify: main=refuted

#include <assert.h>

int unknown(void);

int main(void) {
  int small = 0, large = 0;

  while (unknown()) {
    small = small == 36 ? 0 : small + 1;
    large = large == 40 ? 0 : large + 1;
  }
  assert(small != 36 || large != 40);
  return 0;
}
