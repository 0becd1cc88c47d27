// Merging two sorted arrays, comparing two, and a palindrome test.
// expect verify: merge=proved same=proved palindrome=proved erase=proved
#include <stdbool.h>
/*@ predicate sorted(int *a, integer n) = \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j]; */
/*@ requires n >= 0 && m >= 0 && \valid_read(a + (0 .. n - 1)) && \valid_read(b + (0 .. m - 1));
    requires \valid(c + (0 .. n + m - 1)) && sorted(a, n) && sorted(b, m);
    requires \separated(c + (0 .. n + m - 1), a + (0 .. n - 1)) && \separated(c + (0 .. n + m - 1), b + (0 .. m - 1));
    assigns c[0 .. n + m - 1];
    ensures sorted(c, n + m); */
void merge(int *a, int n, int *b, int m, int *c) {
  int i = 0, j = 0, k = 0;
  /*@ loop invariant 0 <= i <= n && 0 <= j <= m && k == i + j && sorted(c, k);
      loop invariant \forall integer p, q; 0 <= p < k && i <= q < n ==> c[p] <= a[q];
      loop invariant \forall integer p, q; 0 <= p < k && j <= q < m ==> c[p] <= b[q];
      loop assigns i, j, k, c[0 .. n + m - 1];
      loop variant n + m - k; */
  while (i < n || j < m)
    if (j >= m || (i < n && a[i] <= b[j])) c[k++] = a[i++];
    else c[k++] = b[j++];
}
/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && \valid_read(b + (0 .. n - 1));
    assigns \nothing;
    ensures \result <==> \forall integer k; 0 <= k < n ==> a[k] == b[k]; */
bool same(const int *a, const int *b, int n) {
  //@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> a[k] == b[k];
  for (int i = 0; i < n; i++) if (a[i] != b[i]) return false;
  return true;
}
/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    ensures \result <==> \forall integer k; 0 <= k < n ==> a[k] == a[n - 1 - k]; */
bool palindrome(const int *a, int n) {
  //@ loop invariant 0 <= i <= n / 2 && \forall integer k; 0 <= k < i ==> a[k] == a[n - 1 - k];
  for (int i = 0; i < n / 2; i++) if (a[i] != a[n - 1 - i]) return false;
  return true;
}
/*@ requires 0 <= at < n && \valid(a + (0 .. n - 1));
    assigns a[at .. n - 2];
    ensures \forall integer k; at <= k < n - 1 ==> a[k] == \old(a[k + 1]); */
void erase(int *a, int n, int at) {
  /*@ loop invariant at <= i < n;
      loop invariant \forall integer k; at <= k < i ==> a[k] == \at(a[k + 1], Pre);
      loop assigns i, a[at .. i - 1]; */
  for (int i = at; i < n - 1; i++) a[i] = a[i + 1];
}
