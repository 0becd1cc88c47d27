/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing; */
int contains(const int *a, int n, int wanted) {
  /*@ loop invariant 0 <= i <= n + 1;
      loop assigns i; */
  for (int i = 0; i <= n; i++)
    if (a[i] == wanted)
      return 1;
  return 0;
}
