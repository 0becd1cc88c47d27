// A counter that climbs until it wraps ends below its step.
// expect verify: main=proved

extern unsigned int __VERIFIER_nondet_uint(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  unsigned level = __VERIFIER_nondet_uint();
  __VERIFIER_assume(level >= 1000);

  while (level >= 1000)
    level += 600;
  if (level >= 600)
    reach_error();
  return 0;
}
