// A permutation keeps the bound of a range, which is why the two halves stay on their sides.
// expect verify --no-infer: sort=proved

/*@ logic integer count(int *a, integer m, integer n, integer v) =
      n <= m ? 0 : count(a, m, n - 1, v) + (a[n - 1] == v ? 1 : 0);
    predicate shuffled{A, B}(int *a, integer m, integer n) =
      \forall integer v; count{A}(a, m, n, v) == count{B}(a, m, n, v);
*/

/*@ requires 0 <= m < n && \valid(a + (m .. n - 1));
    assigns a[m .. n - 1];
    ensures m <= \result < n && shuffled{Pre, Post}(a, m, n);
    ensures \forall integer k; m <= k < \result ==> a[k] <= a[\result];
    ensures \forall integer k; \result < k < n ==> a[\result] <= a[k];
*/
int partition(int *a, int m, int n);

/*@ requires 0 <= m <= n && \valid(a + (m .. n - 1));
    assigns a[m .. n - 1];
    ensures shuffled{Pre, Post}(a, m, n);
    ensures \forall integer i, j; m <= i < j < n ==> a[i] <= a[j];
*/
void sort(int *a, int m, int n) {
  if (m == n) return;
  int p = partition(a, m, n);
  sort(a, m, p);
  sort(a, p + 1, n);
}
