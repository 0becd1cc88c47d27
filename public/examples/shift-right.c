/*@ requires n >= 1 && \valid(a + (0 .. n - 1));
    assigns a[1 .. n - 1];
    ensures \forall integer k; 1 <= k < n ==> a[k] == \old(a[k - 1]); */
void shift_right(int *a, int n) {
  /*@ loop invariant 1 <= i <= n;
      loop assigns i, a[1 .. n - 1];
      loop variant n - i; */
  for (int i = 1; i < n; i++)
    a[i] = a[i - 1];
}
