// A jump out of two loops leaves both indices in range.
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
  int rows = __VERIFIER_nondet_int(), columns = __VERIFIER_nondet_int();
  int row, column = 0;

  for (row = 0; row < rows; row++) {
    for (column = 0; column < columns; column++) {
      if (__VERIFIER_nondet_int() == 3)
        goto hit;
    }
  }
  __VERIFIER_assert(row >= rows);
  return 0;
hit:
  __VERIFIER_assert(row >= 0 && row < rows && column >= 0 && column < columns);
  return 0;
}
