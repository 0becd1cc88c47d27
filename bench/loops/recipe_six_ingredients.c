// Three recipes draw on the pantry in a way that keeps one balance.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int flour = 0, sugar = 0, eggs = 0, cakes = 0, breads = 0, biscuits = 0;

  while (__VERIFIER_nondet_int()) {
    int order = __VERIFIER_nondet_int();
    if (order == 0) {
      cakes++;
      flour += 2;
      sugar += 2;
      eggs += 3;
    } else if (order == 1) {
      breads++;
      flour += 5;
    } else {
      biscuits++;
      flour++;
      sugar++;
      eggs++;
    }
  }
  //@ assert flour - sugar == 5 * breads && eggs - sugar == cakes && sugar >= biscuits;
  return 0;
}
