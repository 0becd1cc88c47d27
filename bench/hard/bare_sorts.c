// Sorts with a postcondition and no invariant.
/*@ predicate sorted(int *a, integer n) = \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j]; */
/*@ requires n >= 0 && \valid(a + (0 .. n - 1)); ensures sorted(a, n); */
void shell(int *a, int n) { for (int g = n / 2; g > 0; g /= 2) for (int i = g; i < n; i++) { int t = a[i], j; for (j = i; j >= g && a[j - g] > t; j -= g) a[j] = a[j - g]; a[j] = t; } }
/*@ requires n >= 0 && \valid(a + (0 .. n - 1)); ensures sorted(a, n); */
void bubble(int *a, int n) { for (int i = 0; i < n; i++) for (int j = 0; j + 1 < n - i; j++) if (a[j] > a[j + 1]) { int t = a[j]; a[j] = a[j + 1]; a[j + 1] = t; } }
/*@ requires n >= 0 && \valid(a + (0 .. n - 1)); ensures sorted(a, n); */
void heap(int *a, int n) {
  for (int s = n / 2 - 1, e = n; e > 1;) { int r;
    if (s >= 0) r = s--; else { e--; int t = a[0]; a[0] = a[e]; a[e] = t; r = 0; }
    for (int c; (c = 2 * r + 1) < e; r = c) { if (c + 1 < e && a[c] < a[c + 1]) c++; if (a[r] >= a[c]) break; int t = a[r]; a[r] = a[c]; a[c] = t; } } }
/*@ requires n > 0 && \valid(c + (0 .. n*n - 1)) && \valid_read(a + (0 .. n*n - 1)) && \separated(c + (0 .. n*n-1), a + (0..n*n-1));
    ensures \forall integer i, j; 0 <= i < n && 0 <= j < n ==> c[i*n+j] == a[j*n+i]; */
void tr(int *c, int *a, int n) { for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) c[i*n+j] = a[j*n+i]; }
