// The runs of a bottom-up merge lie in order inside the list.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int length = __VERIFIER_nondet_int();
  __VERIFIER_assume(length >= 1 && length <= 1000000);

  for (int width = 1; width < length; width *= 2) {
    for (int low = 0; low + width < length; low += 2 * width) {
      int high = low + 2 * width < length ? low + 2 * width : length;
      if (!(low >= 0 && low < low + width && low + width < high))
        reach_error();
    }
  }
  return 0;
}
