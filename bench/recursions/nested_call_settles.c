// A call inside a call settles every small argument at one value.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int settle(int x) {
  if (x > 500)
    return x - 4;
  return settle(settle(x + 5));
}

int main(void) {
  int x = __VERIFIER_nondet_int();
  __VERIFIER_assume(x >= -1000);
  int settled = settle(x);
  if (!(x > 500 ? settled == x - 4 : settled == 497))
    reach_error();
  return 0;
}
