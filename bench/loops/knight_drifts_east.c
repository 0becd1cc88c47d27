// A knight that only moves east is never further north or south than twice that.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int file = 0, rank = 0;

  while (__VERIFIER_nondet_int()) {
    switch (__VERIFIER_nondet_int()) {
    case 0:
      file += 1;
      rank += 2;
      break;
    case 1:
      file += 2;
      rank += 1;
      break;
    case 2:
      file += 2;
      rank -= 1;
      break;
    default:
      file += 1;
      rank -= 2;
    }
  }
  assert(rank <= 2 * file && -rank <= 2 * file);
  return 0;
}
