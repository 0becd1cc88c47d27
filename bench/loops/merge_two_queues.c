// Merging two queues takes everything from both.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int left = __VERIFIER_nondet_int(), right = __VERIFIER_nondet_int();
  __VERIFIER_assume(left >= 0 && right >= 0);
  int i = 0, j = 0, merged = 0;

  while (i < left && j < right) {
    if (__VERIFIER_nondet_int())
      i++;
    else
      j++;
    merged++;
  }
  while (i < left) {
    i++;
    merged++;
  }
  while (j < right) {
    j++;
    merged++;
  }
  assert(merged == left + right);
  return 0;
}
