// An endless loop that ends at either wall has moved the whole way to it.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int wall = __VERIFIER_nondet_int();
  __VERIFIER_assume(wall > 0);
  int left = 0, right = 0, position = 0;

  while (1) {
    if (position == wall)
      break;
    if (position == -wall)
      break;
    if (__VERIFIER_nondet_int()) {
      position++;
      right++;
    } else {
      position--;
      left++;
    }
  }
  assert(left >= wall || right >= wall);
  return 0;
}
