// Taking away whole days leaves the hour of the day.
// expect verify: main=proved

#include <assert.h>

extern unsigned int __VERIFIER_nondet_uint(void);
extern void __VERIFIER_assume(int cond);

unsigned hour_of(unsigned hours) {
  return hours < 24 ? hours : hour_of(hours - 24);
}

int main(void) {
  unsigned hours = __VERIFIER_nondet_uint();
  __VERIFIER_assume(hours <= 1000000);
  assert(hour_of(hours) == hours % 24);
  return 0;
}
