// A helper that ticks a global clock keeps minutes and seconds in step with the ticks.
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

int minutes = 0;
int seconds = 0;

void tick(void) {
  seconds++;
  if (seconds == 60) {
    seconds = 0;
    minutes++;
  }
}

int main(void) {
  int ticks = __VERIFIER_nondet_int();
  assume_abort_if_not(ticks >= 0);

  for (int i = 0; i < ticks; i++)
    tick();
  __VERIFIER_assert(60 * minutes + seconds == ticks && seconds < 60);
  return 0;
}
