// A permutation described by axioms, and a count by an axiomatic function.
// expect verify: count=proved wrong=not-proved
/*@ axiomatic Count {
      logic integer zeros{L}(int *a, integer n) reads a[0 .. n - 1];
      axiom none{L}: \forall int *a, integer n; n <= 0 ==> zeros(a, n) == 0;
      axiom hit{L}: \forall int *a, integer n; n > 0 && a[n - 1] == 0 ==> zeros(a, n) == zeros(a, n - 1) + 1;
      axiom miss{L}: \forall int *a, integer n; n > 0 && a[n - 1] != 0 ==> zeros(a, n) == zeros(a, n - 1);
    } */
/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)); ensures \result == zeros(a, n); */
int count(int *a, int n) {
  int c = 0;
  //@ loop invariant 0 <= i <= n && c == zeros(a, i);
  for (int i = 0; i < n; i++) c += !a[i];
  return c;
}
/*@ requires \valid(a); ensures zeros(a, 1) == \old(zeros(a, 1)); */
void wrong(int *a) { *a = 0; }
