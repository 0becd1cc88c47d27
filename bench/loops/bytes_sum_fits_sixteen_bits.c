// At most 255 bytes add up to less than 16 bits can hold.
// expect verify: main=proved

#include <assert.h>

extern unsigned char __VERIFIER_nondet_uchar(void);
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
  unsigned char count = __VERIFIER_nondet_uchar();
  unsigned short sum = 0;
  unsigned wide = 0;

  for (unsigned char i = 0; i < count; i++) {
    unsigned char byte = __VERIFIER_nondet_uchar();
    sum += byte;
    wide += byte;
  }
  __VERIFIER_assert(sum == wide);
  return 0;
}
