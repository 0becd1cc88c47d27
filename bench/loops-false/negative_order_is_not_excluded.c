// Nothing excludes a negative order, for which the loop does not run.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int main(void) {
  int order = __VERIFIER_nondet_int();
  int shipped = 0;

  while (shipped < order)
    shipped++;
  if (shipped != order)
    reach_error();
  return 0;
}
