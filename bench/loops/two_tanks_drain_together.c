// Two tanks drain at one rate, so if they began level they end level.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int upper = unknown(), lower = unknown();
  int upper_start = upper, lower_start = lower;

  while (upper != 0) {
    upper--;
    lower--;
  }
  if (upper_start == lower_start) {
    assert(lower == 0);
  }
  return 0;
}
