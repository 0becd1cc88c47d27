// Each guest greets all who came before, which makes half of n times n - 1.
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
  int guests = __VERIFIER_nondet_int();
  assume_abort_if_not(guests >= 0 && guests <= 40000);
  int present = 0;
  long long handshakes = 0;

  while (present < guests) {
    handshakes += present;
    present++;
  }
  __VERIFIER_assert(2 * handshakes == (long long)guests * (guests - 1));
  return 0;
}
