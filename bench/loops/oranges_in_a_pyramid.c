// The oranges in a pyramid of triangular layers follow a cubic formula.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int layers = __VERIFIER_nondet_int();
  __VERIFIER_assume(layers >= 0 && layers <= 2000);
  long long layer = 0, in_layer = 0, oranges = 0;

  while (layer < layers) {
    layer++;
    in_layer += layer;
    oranges += in_layer;
  }
  if (6 * oranges != layer * (layer + 1) * (layer + 2))
    reach_error();
  return 0;
}
