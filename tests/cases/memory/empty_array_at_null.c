// An empty array may lie at a null pointer, to which only 0 may be added.
// expect verify: end_of=proved count=proved beyond=refuted walk=proved

//@ requires n >= 0 && \valid_read(a + (0 .. n-1));
const int *end_of(const int *a, int n) { return a + n; }

//@ requires n >= 0 && \valid_read(a + (0 .. n-1)); ensures \result == n;
long count(const int *a, int n) { const int *end = a; end += n; return end - a; }

//@ requires n >= 0 && \valid_read(a + (0 .. n-1));
const int *beyond(const int *a, int n) { return a + n + 1; }

//@ requires n >= 0 && \valid(a + (0 .. n-1));
void walk(int *a, int n) {
  //@ loop invariant a <= p <= a + n;
  for (int *p = a; p < a + n; p++) *p = 0;
}
