// Of 100,000 samples, each is loud or quiet.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int loud = 0, quiet = 0;

  for (int sample = 0; sample < 100000; sample++) {
    if (__VERIFIER_nondet_int() > 70)
      loud++;
    else
      quiet++;
  }
  assert(loud + quiet == 100000);
  return 0;
}
