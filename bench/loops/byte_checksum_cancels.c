// A byte that adds and a byte that subtracts the same data cancel.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern unsigned char __VERIFIER_nondet_uchar(void);

int main(void) {
  unsigned char sum = 0, check = 0;

  while (__VERIFIER_nondet_int()) {
    unsigned char data = __VERIFIER_nondet_uchar();
    sum += data;
    check -= data;
  }
  assert((unsigned char)(sum + check) == 0);
  return 0;
}
