/*@ requires n >= 0;
    ensures \result == n * n; */
int square(int n) {
  int sum = 0;
  /*@ loop invariant 0 <= i <= n;
      loop assigns i, sum;
      loop variant n - i; */
  for (int i = 0; i < n; i++)
    sum += 2 * i + 1;
  return sum;
}
