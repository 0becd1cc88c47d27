// The cars inside are those that came less those that left, and never more than the spaces.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int spaces = unknown();
  if (spaces <= 0)
    return 0;
  int came = 0, gone = 0, free_spaces = spaces;

  while (unknown()) {
    if (unknown()) {
      if (free_spaces != 0) {
        came++;
        free_spaces--;
      }
    } else if (gone != came) {
      gone++;
      free_spaces++;
    }
  }
  assert(came - gone <= spaces && gone <= came);
  return 0;
}
