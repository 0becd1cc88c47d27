// A product built from the ternary digits of one factor is the product.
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
  int price = __VERIFIER_nondet_int(), quantity = __VERIFIER_nondet_int();
  assume_abort_if_not(price >= 0 && price <= 100000 && quantity >= 0 && quantity <= 100000);
  long long unit = price, rest = quantity, cost = 0;

  while (rest != 0) {
    if (rest % 3 == 0) {
      rest /= 3;
      unit *= 3;
    } else {
      rest--;
      cost += unit;
    }
  }
  __VERIFIER_assert(cost == (long long)price * quantity);
  return 0;
}
