// Adding a crate at a time gives the product.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void abort(void);
extern void reach_error(void);

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int bottles(int crates, int each) {
  if (crates == 0)
    return 0;
  return each + bottles(crates - 1, each);
}

int main(void) {
  int crates = __VERIFIER_nondet_int(), each = __VERIFIER_nondet_int();
  assume_abort_if_not(crates >= 0 && crates <= 10000 && each >= -10000 && each <= 10000);
  __VERIFIER_assert(bottles(crates, each) == crates * each);
  return 0;
}
