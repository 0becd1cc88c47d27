// Any binary tree has one leaf more than it has forks.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int leaves = 0;
int forks = 0;

void grow(int height) {
  if (height <= 0 || __VERIFIER_nondet_int()) {
    leaves++;
    return;
  }
  forks++;
  grow(height - 1);
  grow(height - 1);
}

int main(void) {
  int height = __VERIFIER_nondet_int();
  __VERIFIER_assume(height <= 25);
  grow(height);
  assert(leaves == forks + 1);
  return 0;
}
