// The loop leaves with the lock held, since a release always forces another round.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int locked = 0, version = __VERIFIER_nondet_int(), seen;

  do {
    assert(!locked);
    locked = 1;
    seen = version;
    if (__VERIFIER_nondet_int()) {
      locked = 0;
      version++;
    }
  } while (seen != version);
  assert(locked);
  return 0;
}
