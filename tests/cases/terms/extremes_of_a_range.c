// expect verify: largest=proved last_is_largest=refuted least_of_three=proved empty=unknown
/*@ requires n > 0 && \valid_read(a + (0 .. n-1));
    ensures \result == \max(0, n - 1, \lambda integer k; a[k]); */
int largest(const int *a, int n) {
  int best = a[0];
  /*@ loop invariant 1 <= i <= n && best == \max(0, i - 1, \lambda integer k; a[k]);
      loop assigns i, best; */
  for (int i = 1; i < n; i++)
    if (a[i] > best) best = a[i];
  return best;
}

/*@ requires n > 0 && \valid_read(a + (0 .. n-1));
    ensures \result == \max(0, n - 1, \lambda integer k; a[k]); */
int last_is_largest(const int *a, int n) { return a[n - 1]; }

//@ ensures \min(1, 3, \lambda integer k; (k - 2) * (k - 2) + 5) == 5;
void least_of_three(void) {}

//@ ensures \max(1, 0, \lambda integer k; k) == 0;
void empty(void) {}
