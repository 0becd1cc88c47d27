// The amount that two jugs can measure is a combination of their sizes.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int big = __VERIFIER_nondet_int(), small = __VERIFIER_nondet_int();
  __VERIFIER_assume(big >= 1 && big <= 30000 && small >= 1 && small <= 30000);
  long long have = big, other = small, fills = 1, pours = 0, other_fills = 0, other_pours = 1;

  while (other != 0) {
    long long times = have / other;
    long long rest = have - times * other, f = fills - times * other_fills, p = pours - times * other_pours;
    have = other;
    fills = other_fills;
    pours = other_pours;
    other = rest;
    other_fills = f;
    other_pours = p;
  }
  if (have != fills * big + pours * small)
    reach_error();
  return 0;
}
