// Water spills into the second basin only once the first is full.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int brim = unknown(), rain = unknown();
  if (!(brim > 0 && rain >= 0))
    return 0;
  int first = 0, second = 0;

  for (int drop = 0; drop < rain; drop++) {
    if (first < brim)
      first++;
    else
      second++;
  }
  if (second > 0) {
    assert(first == brim && second == rain - brim);
  }
  return 0;
}
