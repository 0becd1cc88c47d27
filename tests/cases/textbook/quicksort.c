// expect verify: partition=proved quicksort=proved loses_the_pivot=refuted
/*@ predicate drawn_from{Old, New}(int *a, integer lo, integer hi) =
      \forall integer k; lo <= k < hi ==>
        \exists integer m; lo <= m < hi && \at(a[k], New) == \at(a[m], Old); */

/*@ requires 0 <= lo < hi && \valid(a + (lo .. hi - 1));
    assigns a[lo .. hi - 1];
    ensures lo <= \result < hi;
    ensures \forall integer k; lo <= k < \result ==> a[k] <= a[\result];
    ensures \forall integer k; \result < k < hi ==> a[k] >= a[\result];
    ensures drawn_from{Pre, Post}(a, lo, hi); */
int partition(int *a, int lo, int hi) {
  int pivot = a[hi - 1], i = lo;
  /*@ loop invariant lo <= i <= j <= hi - 1 && a[hi - 1] == pivot;
      loop invariant \forall integer k; lo <= k < i ==> a[k] <= pivot;
      loop invariant \forall integer k; i <= k < j ==> a[k] > pivot;
      loop invariant drawn_from{Pre, Here}(a, lo, hi);
      loop assigns i, j, a[lo .. hi - 1]; */
  for (int j = lo; j < hi - 1; j++)
    if (a[j] <= pivot) {
      int kept = a[i];
      a[i] = a[j];
      a[j] = kept;
      i++;
    }
  a[hi - 1] = a[i];
  a[i] = pivot;
  return i;
}

/*@ requires 0 <= lo <= hi && \valid(a + (lo .. hi - 1));
    decreases hi - lo;
    assigns a[lo .. hi - 1];
    ensures \forall integer i, j; lo <= i <= j < hi ==> a[i] <= a[j];
    ensures drawn_from{Pre, Post}(a, lo, hi); */
void quicksort(int *a, int lo, int hi) {
  if (hi - lo < 2) return;
  int middle = partition(a, lo, hi);
  quicksort(a, lo, middle);
  quicksort(a, middle + 1, hi);
}

/*@ requires 0 <= lo < hi && \valid(a + (lo .. hi - 1));
    ensures drawn_from{Pre, Post}(a, lo, hi); */
void loses_the_pivot(int *a, int lo, int hi) { a[partition(a, lo, hi)] = 0; }
