// Lines that are skipped with continue are counted apart from the rest.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int lines = unknown();
  if (lines < 0)
    return 0;
  int line = 0, blank = 0, bytes = 0;

  while (line < lines) {
    line++;
    if (unknown()) {
      blank++;
      continue;
    }
    bytes += 80;
  }
  assert(bytes == 80 * (lines - blank));
  return 0;
}
