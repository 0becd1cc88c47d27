// A bishop never reaches a square of the other colour.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int x = 3, y = 1;

  while (unknown()) {
    if (unknown())
      x++;
    else
      x--;
    if (unknown())
      y++;
    else
      y--;
  }
  assert(x != 40 || y != 17);
  return 0;
}
