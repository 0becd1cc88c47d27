// A search that breaks at a hit has an index in range, and otherwise has seen all.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int entries = __VERIFIER_nondet_int();
  __VERIFIER_assume(entries >= 0);
  int index, found = -1;

  for (index = 0; index < entries; index++) {
    if (__VERIFIER_nondet_int() == 5) {
      found = index;
      break;
    }
  }
  assert(found == -1 ? index == entries : found >= 0 && found < entries);
  return 0;
}
