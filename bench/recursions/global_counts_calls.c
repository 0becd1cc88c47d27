// A global counts one call more than the depth.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int calls = 0;

void descend(int depth) {
  calls++;
  if (depth > 0)
    descend(depth - 1);
}

int main(void) {
  int depth = __VERIFIER_nondet_int();
  __VERIFIER_assume(depth >= 0 && depth <= 100000);
  descend(depth);
  if (calls != depth + 1)
    reach_error();
  return 0;
}
