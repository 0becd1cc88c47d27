// The tallest staircase from a pile of blocks is a triangular root.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int blocks = __VERIFIER_nondet_int();
  __VERIFIER_assume(blocks >= 0 && blocks <= 100000000);
  int left = blocks, steps = 0;

  while (left > steps) {
    steps++;
    left -= steps;
  }
  assert(steps * (steps + 1) <= 2 * blocks && 2 * blocks < (steps + 1) * (steps + 2));
  return 0;
}
