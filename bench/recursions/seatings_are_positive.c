// The orders of n guests are at least n.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

long long orders(int guests) {
  return guests <= 1 ? 1 : guests * orders(guests - 1);
}

int main(void) {
  int guests = __VERIFIER_nondet_int();
  __VERIFIER_assume(guests >= 0 && guests <= 20);
  long long ways = orders(guests);
  //@ assert ways >= 1 && ways >= guests;
  return 0;
}
