// Eight legs for each spider, counted on the way back.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int legs(int spiders) {
  return spiders == 0 ? 0 : legs(spiders - 1) + 8;
}

int main(void) {
  int spiders = __VERIFIER_nondet_int();
  __VERIFIER_assume(spiders >= 0 && spiders <= 100000);
  assert(legs(spiders) == 8 * spiders);
  return 0;
}
