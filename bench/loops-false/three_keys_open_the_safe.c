// Three particular keys in a row open the safe.
// expect verify: main=refuted

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  int stage = 0;

  while (__VERIFIER_nondet_int()) {
    int key = __VERIFIER_nondet_int();
    if (stage == 0 && key == 7301)
      stage = 1;
    else if (stage == 1 && key == -912)
      stage = 2;
    else if (stage == 2 && key == 65537)
      stage = 3;
    else
      stage = 0;
    __VERIFIER_assert(stage != 3);
  }
  return 0;
}
