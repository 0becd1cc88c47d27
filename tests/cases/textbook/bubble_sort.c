// Bubble sort through a swap with a contract.
// expect verify: swap=proved sort=proved
/*@ requires \valid(p) && \valid(q);
    assigns *p, *q;
    ensures *p == \old(*q) && *q == \old(*p); */
void swap(int *p, int *q) { int t = *p; *p = *q; *q = t; }

/*@ predicate sorted(int *a, integer lo, integer hi) =
      \forall integer i, j; lo <= i <= j < hi ==> a[i] <= a[j]; */

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures sorted(a, 0, n); */
void sort(int *a, int n) {
  int i, j;
  /*@ loop invariant 0 <= i < n && sorted(a, i, n);
      loop invariant \forall integer p, q; 0 <= p <= i < q < n ==> a[p] <= a[q];
      loop assigns i, j, a[0 .. n - 1];
      loop variant i; */
  for (i = n - 1; i > 0; i--) {
    /*@ loop invariant 0 <= j <= i && sorted(a, i, n);
        loop invariant \forall integer k; 0 <= k <= j ==> a[k] <= a[j];
        loop invariant \forall integer p, q; 0 <= p <= i < q < n ==> a[p] <= a[q];
        loop assigns j, a[0 .. i];
        loop variant i - j; */
    for (j = 0; j < i; j++)
      if (a[j] > a[j + 1]) swap(&a[j], &a[j + 1]);
  }
}
