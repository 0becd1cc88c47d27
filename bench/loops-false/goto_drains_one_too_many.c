// After 5,000 rounds of filling, a loop made of goto drains one too many.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int extra = __VERIFIER_nondet_int();
  __VERIFIER_assume(extra >= 0 && extra <= 10);
  int level = 0, left = 5000 + extra;

  for (int i = 0; i < left; i++)
    level++;
drain:
  if (left >= 0) {
    level--;
    left--;
    goto drain;
  }
  if (level != 0)
    reach_error();
  return 0;
}
