// expect verify: swap=proved selection_sort=proved overwrite=not-proved
/*@ predicate swapped{A, B}(int *a, integer i, integer j) =
      \at(a[i], A) == \at(a[j], B) && \at(a[j], A) == \at(a[i], B) &&
      \forall integer k; k != i && k != j ==> \at(a[k], A) == \at(a[k], B);
    inductive permuted{A, B}(int *a, integer n) {
      case same{A}: \forall int *a, integer n; permuted{A, A}(a, n);
      case back{A, B}: \forall int *a, integer n; permuted{A, B}(a, n) ==> permuted{B, A}(a, n);
      case twice{A, B, C}: \forall int *a, integer n;
        permuted{A, B}(a, n) && permuted{B, C}(a, n) ==> permuted{A, C}(a, n);
      case once{A, B}: \forall int *a, integer n, i, j;
        0 <= i < n && 0 <= j < n && swapped{A, B}(a, i, j) ==> permuted{A, B}(a, n);
    } */

//@ requires \valid(a + i) && \valid(a + j); assigns a[i], a[j]; ensures swapped{Old, Here}(a, i, j);
void swap(int *a, int i, int j) {
  int kept = a[i];
  a[i] = a[j];
  a[j] = kept;
}

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures permuted{Old, Here}(a, n);
    ensures \forall integer x, y; 0 <= x <= y < n ==> a[x] <= a[y]; */
void selection_sort(int *a, int n) {
  /*@ loop invariant 0 <= i < n && permuted{Pre, Here}(a, n);
      loop invariant \forall integer x, y; 0 <= x < i && x <= y < n ==> a[x] <= a[y];
      loop assigns i, a[0 .. n - 1]; */
  for (int i = 0; i < n - 1; i++) {
    int least = i;
    /*@ loop invariant i < j <= n && i <= least < n;
        loop invariant \forall integer k; i <= k < j ==> a[least] <= a[k];
        loop assigns j, least; */
    for (int j = i + 1; j < n; j++)
      if (a[j] < a[least]) least = j;
    swap(a, i, least);
  }
}

//@ requires n > 1 && \valid(a + (0 .. n - 1)); ensures permuted{Old, Here}(a, n);
void overwrite(int *a, int n) {
  swap(a, 0, 1);
  a[0] = a[1];
}
