// An override skips the phase that turns the east light off.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int main(void) {
  int phase = 0, north = 1, east = 0;

  while (__VERIFIER_nondet_int()) {
    if (phase == 0) {
      north = 0;
      phase = 1;
    } else if (phase == 1) {
      east = 1;
      phase = __VERIFIER_nondet_int() ? 2 : 3;
    } else if (phase == 2) {
      east = 0;
      phase = 3;
    } else {
      north = 1;
      phase = 0;
    }
    if (north && east)
      reach_error();
  }
  return 0;
}
