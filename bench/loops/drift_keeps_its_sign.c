// A drift away from zero never changes its sign.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int start = __VERIFIER_nondet_int();
  __VERIFIER_assume(start != 0);
  int drift = start;

  while (__VERIFIER_nondet_int()) {
    if (drift > 0)
      drift += 4;
    else
      drift -= 9;
  }
  if (!(drift != 0 && (start > 0) == (drift > 0)))
    reach_error();
  return 0;
}
