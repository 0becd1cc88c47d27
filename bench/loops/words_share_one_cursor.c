// An inner loop that moves the outer loop's cursor never makes more words than letters.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int length = unknown();
  if (length < 0)
    return 0;
  int cursor = 0, words = 0;

  while (cursor < length) {
    int start = cursor;
    cursor++;
    while (cursor < length && unknown())
      cursor++;
    assert(cursor > start && cursor <= length);
    words++;
  }
  assert(words <= length);
  return 0;
}
