// A function that rebuilds its argument through two nested calls is the identity.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int rebuild(int n) {
  if (n <= 0)
    return 0;
  return rebuild(rebuild(n - 1)) + 1;
}

int main(void) {
  int n = __VERIFIER_nondet_int();
  __VERIFIER_assume(n >= 0 && n <= 1000);
  int rebuilt = rebuild(n);
  //@ assert rebuilt == n;
  return 0;
}
