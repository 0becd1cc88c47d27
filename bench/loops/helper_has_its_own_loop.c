// A helper with a loop of its own is called in a loop, and charges three for each unit.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
}

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond) {
  ERROR:
    {
      reach_error();
      abort();
    }
  }
}

int charge(int units) {
  int cost = 0;
  while (units > 0) {
    cost += 3;
    units--;
  }
  return cost;
}

int main(void) {
  int used = 0, bill = 0;

  while (__VERIFIER_nondet_int()) {
    int units = __VERIFIER_nondet_int();
    assume_abort_if_not(units >= 0);
    used += units;
    bill += charge(units);
  }
  __VERIFIER_assert(bill == 3 * used);
  return 0;
}
