// Taking two from an unsigned stock of one wraps it.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern unsigned int __VERIFIER_nondet_uint(void);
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

int main(void) {
  unsigned stock = __VERIFIER_nondet_uint();
  assume_abort_if_not(stock <= 500);

  while (stock > 0 && __VERIFIER_nondet_int())
    stock -= 2;
  __VERIFIER_assert(stock <= 500);
  return 0;
}
