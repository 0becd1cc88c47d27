// A 64-bit total of 32-bit sizes is at least the largest of them.
// expect verify: main=proved

extern unsigned int __VERIFIER_nondet_uint(void);
extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  unsigned files = __VERIFIER_nondet_uint();
  unsigned long long total = 0;
  unsigned largest = 0;

  for (unsigned file = 0; file < files; file++) {
    unsigned size = __VERIFIER_nondet_uint();
    total += size;
    if (size > largest)
      largest = size;
  }
  __VERIFIER_assert(total >= largest);
  return 0;
}
