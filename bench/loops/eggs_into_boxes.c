// Packing eggs one at a time gives the quotient and the remainder.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int eggs = __VERIFIER_nondet_int(), per_box = __VERIFIER_nondet_int();
  __VERIFIER_assume(eggs >= 0 && per_box >= 1);
  int boxes = 0, loose = 0;

  for (int left = eggs; left > 0; left--) {
    loose++;
    if (loose == per_box) {
      boxes++;
      loose = 0;
    }
  }
  if (!(boxes * per_box + loose == eggs && loose < per_box))
    reach_error();
  return 0;
}
