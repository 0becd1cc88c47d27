// The log is rotated one line late, after 1,500 rounds.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  int lines = 0;

  while (__VERIFIER_nondet_int()) {
    if (lines > 1500)
      lines = 0;
    lines++;
    __VERIFIER_assert(lines <= 1500);
  }
  return 0;
}
