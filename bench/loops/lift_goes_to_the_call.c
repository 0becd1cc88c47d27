// A lift that moves towards the call arrives after exactly the distance.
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

int main(void) {
  int at = __VERIFIER_nondet_int(), call = __VERIFIER_nondet_int();
  assume_abort_if_not(at >= -5 && at <= 900 && call >= -5 && call <= 900);
  int from = at, moves = 0;

  while (at != call) {
    if (at < call)
      at++;
    else
      at--;
    moves++;
  }
  __VERIFIER_assert(moves == call - from || moves == from - call);
  return 0;
}
