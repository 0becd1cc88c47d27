// The helper lends a buffer from an empty pool, after 64 loans.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int available = 64;

void take(void) {
  if (available >= 0)
    available--;
}

void give(void) {
  if (available < 64)
    available++;
}

int main(void) {
  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int())
      take();
    else
      give();
  }
  if (available < 0)
    reach_error();
  return 0;
}
