// A runner who starts halfway through and goes twice as fast ties at the line.
// expect verify: main=proved

extern void reach_error(void);

int main(void) {
  int early = 0, late = 0;

  while (early < 60000000) {
    if (early >= 30000000)
      late += 2;
    early++;
  }
  if (late != early)
    reach_error();
  return 0;
}
