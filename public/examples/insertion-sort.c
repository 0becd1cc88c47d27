/*@ requires n >= 1 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer p, q; 0 <= p < q < n ==> a[p] <= a[q]; */
void insertion_sort(int *a, int n) {
  /*@ loop invariant 1 <= i <= n;
      loop invariant \forall integer p, q; 0 <= p < q < i ==> a[p] <= a[q];
      loop assigns i, a[0 .. n - 1];
      loop variant n - i; */
  for (int i = 1; i < n; i++) {
    /*@ loop invariant 0 <= j <= i;
        loop invariant \forall integer p, q;
          0 <= p < q <= i && q != j ==> a[p] <= a[q];
        loop assigns j, a[0 .. i];
        loop variant j; */
    for (int j = i; j > 0 && a[j - 1] > a[j]; j--) {
      int held = a[j];
      a[j] = a[j - 1];
      a[j - 1] = held;
    }
  }
}
