// Whatever is nested, the global depth is as before when the call returns.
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

int depth = 0;
int deepest = 0;

void nest(int budget) {
  depth++;
  if (depth > deepest)
    deepest = depth;
  if (budget > 0 && __VERIFIER_nondet_int())
    nest(budget - 1);
  depth--;
}

int main(void) {
  int budget = __VERIFIER_nondet_int();
  assume_abort_if_not(budget >= 0 && budget <= 100000);
  nest(budget);
  __VERIFIER_assert(depth == 0 && deepest <= budget + 1);
  return 0;
}
