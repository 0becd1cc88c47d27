// Strides of one to three reach a million in no fewer than a third as many moves.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int position = 0, moves = 0;

  while (position < 1000000) {
    int stride = unknown();
    if (stride < 1 || stride > 3)
      stride = 2;
    position += stride;
    moves++;
  }
  assert(moves >= 333334 && moves <= 1000000 && position < 1000003);
  return 0;
}
