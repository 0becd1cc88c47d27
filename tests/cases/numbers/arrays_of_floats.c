// Quantifiers over floating cells and over floating variables.
// expect verify: greatest=proved greatest_of_any=not-proved total=proved bucket=proved bucket_past=refuted

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> \is_finite(a[k]);
    ensures \forall integer k; 0 <= k < n ==> a[k] <= \result; */
double greatest(const double *a, int n) {
  double most = a[0];
  /*@ loop invariant 1 <= i <= n && \is_finite(most);
      loop invariant \forall integer k; 0 <= k < i ==> a[k] <= most;
      loop assigns i, most; */
  for (int i = 1; i < n; i++)
    if (a[i] > most) most = a[i];
  return most;
}

/*@ requires \valid_read(a + (0 .. 1)); ensures \le_double(a[1], \result); */
double greatest_of_any(const double *a) { return a[1] > a[0] ? a[1] : a[0]; }

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> \is_finite(a[k]) && 0 <= a[k] <= 100;
    ensures \is_finite(\result) && 0 <= \result <= 101 * n; */
double total(const double *a, int n) {
  double sum = 0;
  /*@ loop invariant 0 <= i <= n && \is_finite(sum) && 0 <= sum <= 101 * i; loop assigns i, sum; */
  for (int i = 0; i < n; i++) sum += a[i];
  return sum;
}

/*@ requires \valid(counts + (0 .. 10)); */
void bucket(unsigned *counts, float mark) {
  if (mark >= 0 && mark <= 100) counts[(int)(mark / 10)]++;
}

/*@ requires \valid(counts + (0 .. 9)); */
void bucket_past(unsigned *counts, float mark) {
  if (mark >= 0 && mark <= 100) counts[(int)(mark / 10)]++;
}
