// A bisection over unsigned bounds probes only below the size, and ends with its bounds equal.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern unsigned int __VERIFIER_nondet_uint(void);

int main(void) {
  unsigned size = __VERIFIER_nondet_uint();
  unsigned low = 0, high = size;

  while (low < high) {
    unsigned probe = low + (high - low) / 2;
    assert(probe < size);
    if (__VERIFIER_nondet_int())
      low = probe + 1;
    else
      high = probe;
  }
  assert(low == high);
  return 0;
}
