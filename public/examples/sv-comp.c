extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int condition);
extern void reach_error(void);

int main(void) {
  int seats = __VERIFIER_nondet_int();
  __VERIFIER_assume(seats > 0);
  int left = seats, sold = 0;
  while (__VERIFIER_nondet_int()) {
    if (left > 0) {
      left--;
      sold++;
    }
  }
  if (sold > seats)
    reach_error();
  return 0;
}
