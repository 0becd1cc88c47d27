// Shifting a range by one and putting the key in the gap keeps all counts. Losing the key does not.
// expect verify --no-infer: insert=proved insert_loses_key=not-proved

/*@ logic integer count(int *a, integer n, integer v) =
      n <= 0 ? 0 : count(a, n - 1, v) + (a[n - 1] == v ? 1 : 0);
    predicate shuffled{A, B}(int *a, integer n) =
      \forall integer v; count{A}(a, n, v) == count{B}(a, n, v);
*/

//@ requires 0 <= i < n && \valid(a + (0 .. n - 1)); ensures shuffled{Pre, Post}(a, n);
void insert(int *a, int n, int i) {
  int key = a[i], j = i;
  /*@ loop invariant 0 <= j <= i;
      loop invariant \forall integer k; 0 <= k < j ==> a[k] == \at(a[k], Pre);
      loop invariant \forall integer k; j < k <= i ==> a[k] == \at(a[k - 1], Pre);
      loop assigns j, a[0 .. i];
  */
  for (; j > 0 && key < a[j - 1]; j--) a[j] = a[j - 1];
  a[j] = key;
}

//@ requires 0 <= i < n <= 3 && \valid(a + (0 .. n - 1)); ensures shuffled{Pre, Post}(a, n);
void insert_loses_key(int *a, int n, int i) {
  int key = a[i], j = i;
  /*@ loop invariant 0 <= j <= i;
      loop invariant \forall integer k; 0 <= k < j ==> a[k] == \at(a[k], Pre);
      loop invariant \forall integer k; j < k <= i ==> a[k] == \at(a[k - 1], Pre);
      loop assigns j, a[0 .. i];
  */
  for (; j > 0 && key < a[j - 1]; j--) a[j] = a[j - 1];
}
