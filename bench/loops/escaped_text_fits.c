// Escaping at most doubles a text, so a buffer of twice its length and one more is enough.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
}

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond) {
  ERROR:
    {
      reach_error();
      abort();
    }
  }
}

int main(void) {
  int length = __VERIFIER_nondet_int(), room = __VERIFIER_nondet_int();
  assume_abort_if_not(length >= 0 && length < 1000000 && room > 2 * length);
  int in = 0, out = 0;

  while (in < length) {
    if (__VERIFIER_nondet_int()) {
      __VERIFIER_assert(out < room);
      out++;
    }
    __VERIFIER_assert(out < room);
    out++;
    in++;
  }
  __VERIFIER_assert(out < room);
  return 0;
}
