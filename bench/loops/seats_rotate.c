// Three values that change seats in a ring keep their sum, while each round adds one to it.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int a = __VERIFIER_nondet_int(), b = __VERIFIER_nondet_int(), c = __VERIFIER_nondet_int();
  __VERIFIER_assume(a + b + c == 40);
  int round = 0;

  while (__VERIFIER_nondet_int()) {
    int first = a;
    a = b + 2;
    b = c - 4;
    c = first + 3;
    round++;
  }
  assert(a + b + c - round == 40);
  return 0;
}
