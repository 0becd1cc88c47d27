// A battery charged for 200,000 ticks and drained twice as fast is empty after half as many.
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

int main(void) {
  int charge = __VERIFIER_nondet_int();
  assume_abort_if_not(charge == 0 || charge == 2);
  int tick = 0;

  for (; tick < 200000; tick++)
    charge++;
  for (; tick < 300000; tick++)
    charge -= 2;
  __VERIFIER_assert(charge >= 0 && charge <= 2);
  return 0;
}
