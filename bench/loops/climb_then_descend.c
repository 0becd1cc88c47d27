// A walker who goes down as many steps as she went up is back at the base.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int base = __VERIFIER_nondet_int(), steps = __VERIFIER_nondet_int();
  __VERIFIER_assume(steps > 0);
  int height = base, taken;

  for (taken = 0; taken < steps; taken++)
    height += 17;
  while (taken > 0) {
    height -= 17;
    taken--;
  }
  assert(height == base);
  return 0;
}
