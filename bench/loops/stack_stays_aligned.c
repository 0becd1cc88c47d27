// Frames of 16 and 48 bytes keep a stack pointer aligned.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int top = 4096;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int())
      top += 48;
    else if (top > 4096)
      top -= 16;
  }
  assert(top % 16 == 0 && top >= 4096);
  return 0;
}
