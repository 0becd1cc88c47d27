// Acknowledgements never pass what was sent, and at most a window is in flight.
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
  int window = __VERIFIER_nondet_int();
  assume_abort_if_not(window >= 1 && window <= 4096);
  int sent = 0, acked = 0, credit = window;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      if (credit > 0) {
        sent++;
        credit--;
      }
    } else {
      int ack = __VERIFIER_nondet_int();
      if (ack > acked && ack <= sent) {
        credit += ack - acked;
        acked = ack;
      }
    }
    __VERIFIER_assert(sent - acked <= window);
  }
  __VERIFIER_assert(credit <= window);
  return 0;
}
