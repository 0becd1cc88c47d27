// A `return` with no value gives no result.
// expect verify: ignores=proved uses=refuted

int maybe(int n) {
  if (n) return;
  return 1;
}

/*@ requires \true; */
void ignores(int n) { maybe(n); }

/*@ requires \true; */
int uses(int n) { return maybe(n); }
