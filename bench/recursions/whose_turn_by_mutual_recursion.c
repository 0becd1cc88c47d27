// Two players take a match in turn, so parity decides who finds none.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void abort(void);
extern void reach_error(void);

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int bob_moves(int matches);

int ann_moves(int matches) {
  if (matches == 0)
    return 0;
  return bob_moves(matches - 1);
}

int bob_moves(int matches) {
  if (matches == 0)
    return 1;
  return ann_moves(matches - 1);
}

int main(void) {
  int matches = __VERIFIER_nondet_int();
  assume_abort_if_not(matches >= 0 && matches <= 100000);
  __VERIFIER_assert(ann_moves(matches) == matches % 2);
  return 0;
}
