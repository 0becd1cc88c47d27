// Growing a cube by differences finds the integer cube root.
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

int main(void) {
  int volume = __VERIFIER_nondet_int();
  assume_abort_if_not(volume >= 0 && volume <= 1000000000);
  long long side = 0, next_cube = 1, face = 1;

  while (next_cube <= volume) {
    side++;
    next_cube += 3 * face + 3 * side + 1;
    face += 2 * side + 1;
  }
  __VERIFIER_assert(side * side * side <= volume);
  __VERIFIER_assert((side + 1) * (side + 1) * (side + 1) > volume);
  return 0;
}
