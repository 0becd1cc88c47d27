// Pouring one jar into another a unit at a time adds them.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int pour(int from, int into) {
  if (from == 0)
    return into;
  return pour(from - 1, into + 1);
}

int main(void) {
  int from = __VERIFIER_nondet_int(), into = __VERIFIER_nondet_int();
  __VERIFIER_assume(from >= 0 && from <= 100000);
  int total = pour(from, into);
  if (total != from + into)
    reach_error();
  return 0;
}
