// Each fault needs a rare start or a long run.
// expect verify: solved_by_z3=refuted late_round=refuted

#include <assert.h>

int __VERIFIER_nondet_int(void);
int unknown(void);

void solved_by_z3(void) {
  int a = __VERIFIER_nondet_int(), b = unknown(), c = __VERIFIER_nondet_int();
  assert(a + b + c != 6000 || a - b != 700 || c - b != 500);
}

void late_round(void) {
  unsigned short total = 0;
  int rounds = 0;
  while (unknown()) {
    total += 40;
    rounds++;
  }
  assert(total == 40 * rounds);
}
