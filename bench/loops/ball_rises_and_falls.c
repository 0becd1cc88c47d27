// A ball that rises for half its flight and falls for the rest lands where it began.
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
  int half = __VERIFIER_nondet_int();
  assume_abort_if_not(half >= 0 && half <= 1000000);
  int time = 0, height = 0;

  while (time < 2 * half) {
    if (time < half)
      height += 3;
    else
      height -= 3;
    time++;
  }
  __VERIFIER_assert(height == 0);
  return 0;
}
