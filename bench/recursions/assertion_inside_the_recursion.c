// Pages read and pages left add up to the book at every depth.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

void read_on(int done, int left, int book) {
  if (!(done + left == book && done <= book))
    reach_error();
  if (left > 0)
    read_on(done + 1, left - 1, book);
}

int main(void) {
  int book = __VERIFIER_nondet_int();
  __VERIFIER_assume(book >= 0 && book <= 100000);
  read_on(0, book, book);
  return 0;
}
