// Two unsigned counters that take the same steps stay the same distance apart.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern unsigned int __VERIFIER_nondet_uint(void);

int main(void) {
  unsigned lead = __VERIFIER_nondet_uint();
  unsigned shadow = lead + 9;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      lead += 3;
      shadow += 3;
    } else {
      lead--;
      shadow--;
    }
  }
  assert(shadow != lead);
  return 0;
}
