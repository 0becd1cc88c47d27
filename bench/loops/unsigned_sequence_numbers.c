// The distance between two sequence numbers is right across the wrap.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern unsigned int __VERIFIER_nondet_uint(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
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
  unsigned next = __VERIFIER_nondet_uint();
  unsigned oldest = next, pending = 0;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      if (pending < 64) {
        next++;
        pending++;
      }
    } else if (oldest != next) {
      oldest++;
      pending--;
    }
  }
  __VERIFIER_assert(next - oldest <= 64);
  return 0;
}
