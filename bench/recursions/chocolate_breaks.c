// However a bar is split, it takes one break fewer than it has pieces.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int breaks(int pieces) {
  if (pieces == 1)
    return 0;
  int left = pieces / 2;
  int first = breaks(left);
  int second = breaks(pieces - left);
  return first + second + 1;
}

int main(void) {
  int pieces = __VERIFIER_nondet_int();
  __VERIFIER_assume(pieces >= 1 && pieces <= 1000000);
  int needed = breaks(pieces);
  if (needed != pieces - 1)
    reach_error();
  return 0;
}
