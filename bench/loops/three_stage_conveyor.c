// Parts pass through three belts, and none is lost.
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
  int parts = __VERIFIER_nondet_int();
  assume_abort_if_not(parts >= 0);
  int raw = parts, cut = 0, painted = 0, packed = 0;

  while (raw > 0) {
    raw--;
    cut++;
  }
  while (cut > 0) {
    cut--;
    painted += 2;
  }
  while (painted > 0) {
    painted--;
    packed++;
  }
  __VERIFIER_assert(packed == 2 * parts);
  return 0;
}
