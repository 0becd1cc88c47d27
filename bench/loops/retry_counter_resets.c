// A retry counter that is reset on reaching its limit never passes it.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int limit = unknown();
  if (limit <= 0)
    return 0;
  int retries = 0;

  while (unknown()) {
    if (unknown()) {
      if (retries != limit)
        retries++;
    } else if (retries == limit)
      retries = 1;
  }
  if (retries != limit) {
    assert(retries >= 0 && retries < limit);
  }
  return 0;
}
