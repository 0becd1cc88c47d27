// A retry loop made of goto waits thirty for each failed attempt.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int allowed = __VERIFIER_nondet_int();
  __VERIFIER_assume(allowed >= 1);
  int attempts = 0, waited = 0;
again:
  attempts++;
  if (__VERIFIER_nondet_int())
    goto done;
  if (attempts == allowed)
    goto done;
  waited += 30;
  goto again;
done:
  if (!(attempts <= allowed && waited == 30 * (attempts - 1)))
    reach_error();
  return 0;
}
