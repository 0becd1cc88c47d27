// The loop runs to its bound inclusive, and so sets one post too many.
// expect verify: main=refuted

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int posts = __VERIFIER_nondet_int();
  __VERIFIER_assume(posts >= 0 && posts <= 100000);
  int set = 0;

  for (int i = 0; i <= posts; i++)
    set++;
  assert(set == posts);
  return 0;
}
