// The ways to tile a strip are at least its length.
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

int tilings(int length) {
  if (length <= 1)
    return 1;
  return tilings(length - 1) + tilings(length - 2);
}

int main(void) {
  int length = __VERIFIER_nondet_int();
  assume_abort_if_not(length >= 0 && length <= 44);
  __VERIFIER_assert(tilings(length) >= length);
  return 0;
}
