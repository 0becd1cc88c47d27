// The wheels lie between two and three times the number of frames.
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
  int frames = __VERIFIER_nondet_int();
  assume_abort_if_not(frames >= 0 && frames <= 500000);
  int built = 0, wheels = 0, spare = 0;

  while (built < frames) {
    if (__VERIFIER_nondet_int()) {
      wheels += 2;
      spare += 3;
    } else {
      wheels += 3;
      spare += 2;
    }
    built++;
  }
  __VERIFIER_assert(wheels + spare == 5 * frames);
  __VERIFIER_assert(wheels >= 2 * frames);
  return 0;
}
