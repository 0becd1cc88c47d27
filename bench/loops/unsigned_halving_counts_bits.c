// Halving a word until it is zero takes no more rounds than its value.
// expect verify: main=proved

extern unsigned int __VERIFIER_nondet_uint(void);
extern void reach_error(void);

int main(void) {
  unsigned value = __VERIFIER_nondet_uint();
  unsigned rest = value, width = 0, ones = 0;

  while (rest != 0) {
    ones += rest & 1;
    rest >>= 1;
    width++;
  }
  if (!(ones <= width && width <= value))
    reach_error();
  return 0;
}
