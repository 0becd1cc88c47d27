// A count through three nested loops is at least the number of shelves.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int shelves = __VERIFIER_nondet_int(), rows = __VERIFIER_nondet_int(), boxes = __VERIFIER_nondet_int();
  __VERIFIER_assume(rows >= 1 && boxes >= 1);
  int counted = 0;

  for (int shelf = 0; shelf < shelves; shelf++) {
    for (int row = 0; row < rows; row++) {
      for (int box = 0; box < boxes; box++) {
        counted++;
        if (counted <= shelf + row + box)
          reach_error();
      }
    }
  }
  if (counted < shelves)
    reach_error();
  return 0;
}
