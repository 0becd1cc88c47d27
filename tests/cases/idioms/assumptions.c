// An assumption speaks of what follows it, and only where it is reached.
// expect verify: after=proved before=not-proved beside=not-proved skipped=not-proved narrowed=not-proved

extern void __VERIFIER_assume(int);
int share(int d) { return 100 / d; }

int after(int d) { return __VERIFIER_assume(d != 0), 100 / d; }

int before(int d) {
  int q = 100 / d;
  __VERIFIER_assume(d != 0);
  return q;
}

int beside(int d) { return (__VERIFIER_assume(d != 0), 1) + share(d); }

int skipped(int d, int asks) {
  asks && (__VERIFIER_assume(d != 0), 1);
  return 100 / d;
}

void narrowed(long n) {
  __VERIFIER_assume(n != 0);
  if ((int)n == 0) reach_error();
}
