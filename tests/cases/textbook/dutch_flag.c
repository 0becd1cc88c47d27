// Three-way partition in place.
// expect verify: partition=proved
struct cut { int low, high; };
/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures 0 <= \result.low <= \result.high <= n;
    ensures \forall integer k; 0 <= k < \result.low ==> a[k] < pivot;
    ensures \forall integer k; \result.low <= k < \result.high ==> a[k] == pivot;
    ensures \forall integer k; \result.high <= k < n ==> a[k] > pivot; */
struct cut partition(int *a, int n, int pivot) {
  int low = 0, i = 0, high = n;
  /*@ loop invariant 0 <= low <= i <= high <= n;
      loop invariant \forall integer k; 0 <= k < low ==> a[k] < pivot;
      loop invariant \forall integer k; low <= k < i ==> a[k] == pivot;
      loop invariant \forall integer k; high <= k < n ==> a[k] > pivot;
      loop assigns low, i, high, a[0 .. n - 1];
      loop variant high - i; */
  while (i < high) {
    int t = a[i];
    if (t < pivot) { a[i++] = a[low]; a[low++] = t; }
    else if (t > pivot) { a[i] = a[--high]; a[high] = t; }
    else i++;
  }
  return (struct cut){low, high};
}
