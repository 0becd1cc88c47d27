// A countdown that ends by wrapping visits every index once.
// expect verify: main=proved

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  unsigned count = __VERIFIER_nondet_uint();
  __VERIFIER_assume(count <= 100000);
  unsigned visited = 0;

  for (unsigned index = count - 1; index < count; index--)
    visited++;
  assert(visited == count);
  return 0;
}
