// Helpers that take and give buffers keep the global pool whole.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int available = 256;
int lent = 0;

void take(void) {
  if (available > 0) {
    available--;
    lent++;
  }
}

void give(void) {
  if (lent > 0) {
    lent--;
    available++;
  }
}

int main(void) {
  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int())
      take();
    else
      give();
  }
  if (!(available + lent == 256 && lent <= 256))
    reach_error();
  return 0;
}
