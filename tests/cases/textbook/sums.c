// Sums by \sum and by a recursive function, and lemmas that need induction.
// expect verify: <lemmas>=proved total=proved into=proved at_least=proved skips=refuted
/*@ logic integer upto(integer n) = n <= 0 ? 0 : n + upto(n - 1);
    lemma closed_form: \forall integer n; n >= 0 ==> 2 * upto(n) == n * (n + 1);
    lemma not_negative: \forall integer n; upto(n) >= 0; */

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]); */
long total(const int *a, int n) {
  long s = 0;
  /*@ loop invariant 0 <= i <= n && s == \sum(0, i - 1, \lambda integer k; a[k]);
      loop assigns i, s; */
  for (int i = 0; i < n; i++) s += a[i];
  return s;
}
/*@ requires n >= 0 && \valid(out); assigns *out; ensures *out == upto(n); */
void into(int n, int *out) {
  *out = 0;
  /*@ loop invariant 1 <= i <= n + 1 && *out == upto(i - 1);
      loop assigns i, *out; */
  for (int i = 1; i <= n; i++) *out += i;
}
/*@ requires n >= 0; ensures \result >= 0; */
int at_least(int n) { int r; into(n, &r); return r; }
/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]); */
long skips(const int *a, int n) { return total(a, n - 1); }
