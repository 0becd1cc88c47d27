// A running offset into an image of 640 columns agrees with row and column.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int rows = __VERIFIER_nondet_int();
  __VERIFIER_assume(rows >= 0 && rows <= 100000);
  int offset = 0;

  for (int row = 0; row < rows; row++) {
    for (int column = 0; column < 640; column++) {
      assert(offset == 640 * row + column);
      offset++;
    }
  }
  assert(offset == 640 * rows);
  return 0;
}
