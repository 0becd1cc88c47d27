// The two lights of a crossing are never both green.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int main(void) {
  int phase = 0, north = 1, east = 0;

  while (__VERIFIER_nondet_int()) {
    if (phase == 0) {
      north = 0;
      phase = 1;
    } else if (phase == 1) {
      if (__VERIFIER_nondet_int()) {
        east = 1;
        phase = 2;
      }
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
