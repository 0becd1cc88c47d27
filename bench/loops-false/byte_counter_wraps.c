// A byte that counts visitors wraps at the 256th.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int main(void) {
  unsigned char shown = 0;
  int visitors = 0;

  while (__VERIFIER_nondet_int()) {
    shown++;
    visitors++;
  }
  assert(shown == visitors);
  return 0;
}
