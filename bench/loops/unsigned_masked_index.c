// An index that is stepped under a mask stays inside its table, and stays even.
// expect verify: main=proved

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);

int main(void) {
  unsigned slot = 0, probes = __VERIFIER_nondet_uint();

  while (probes > 0) {
    slot = (slot + 6) & 1023;
    probes--;
  }
  assert(slot < 1023);
  return 0;
}
