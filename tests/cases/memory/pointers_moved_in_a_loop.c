// A function in which no object dies can move pointers about, whatever else the file does.
// expect verify: rotate=proved other=proved

/*@ requires n > 0 && \valid(a + (0 .. n-1)); assigns a[0 .. n-1]; */
void rotate(int **a, int n) {
  //@ loop invariant 1 <= i <= n; loop assigns i, a[0 .. n-1];
  for (int i = 1; i < n; i++) { int *t = a[i - 1]; a[i - 1] = a[i]; a[i] = t; }
}

void other(void) { int x = 0, *all[2] = {&x, 0}; rotate(all, 2); }
