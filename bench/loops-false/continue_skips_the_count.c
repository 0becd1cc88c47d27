// A continue skips the count of the lines that were read.
// expect verify: main=refuted

#include <assert.h>

int unknown(void);

int main(void) {
  int lines = unknown();
  if (lines < 0)
    return 0;
  int counted = 0;

  for (int line = 0; line < lines; line++) {
    if (unknown())
      continue;
    counted++;
  }
  assert(counted == lines);
  return 0;
}
