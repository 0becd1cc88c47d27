// Every pair of a round robin has two different players inside the list.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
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

int main(void) {
  int players = __VERIFIER_nondet_int();

  for (int home = 0; home < players; home++) {
    for (int away = home + 1; away < players; away++) {
      __VERIFIER_assert(home >= 0 && away > 0 && away != home && home < players - 1);
    }
  }
  return 0;
}
