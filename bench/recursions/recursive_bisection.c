// A recursive bisection returns a place between its bounds.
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

int locate(int low, int high) {
  if (low >= high)
    return low;
  int middle = low + (high - low) / 2;
  if (__VERIFIER_nondet_int())
    return locate(low, middle);
  return locate(middle + 1, high);
}

int main(void) {
  int size = __VERIFIER_nondet_int();
  assume_abort_if_not(size >= 0);
  int place = locate(0, size);
  __VERIFIER_assert(place >= 0 && place <= size);
  return 0;
}
