// The maximum of a range bounds its cells and is one of them, from whichever end it is sought.
// expect verify --no-infer: from_the_end=proved skips_the_first=not-proved

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    ensures \result == \max(0, n - 1, \lambda integer k; a[k]);
*/
int from_the_end(int *a, int n) {
  int top = a[n - 1];
  /*@ loop invariant -1 <= i < n - 1 && top == \max(i + 1, n - 1, \lambda integer k; a[k]);
      loop assigns i, top;
  */
  for (int i = n - 2; i >= 0; i--)
    if (a[i] > top) top = a[i];
  return top;
}

/*@ requires n > 1 && top == \max(1, n - 1, \lambda integer k; a[k]);
    ensures \result == \max(0, n - 1, \lambda integer k; a[k]);
*/
int skips_the_first(int *a, int n, int top) { return top; }
