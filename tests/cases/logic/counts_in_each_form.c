// A swap keeps a count however the count recurses, and a copy does not.
// expect verify --no-infer: swap_up=proved swap_walk=proved swap_axioms=proved swap_numof=proved swap_by_callee=proved
// expect verify --no-infer: copy_up=not-proved copy_axioms=not-proved swap_outside=not-proved

/*@ logic integer up(int v, int *a, integer i, integer n) =
      i >= n ? 0 : (a[i] == v ? 1 : 0) + up(v, a, i + 1, n);
    logic integer walk(int *a, integer n, integer v) =
      n == 0 ? 0 : *a == v ? 1 + walk(a + 1, n - 1, v) : walk(a + 1, n - 1, v);
    axiomatic Hits {
      logic integer hits{L}(int *a, integer n, int v);
      axiom none{L}: \forall int *a, integer n, int v; n <= 0 ==> hits(a, n, v) == 0;
      axiom more{L}: \forall int *a, integer n, int v;
        n >= 0 ==> hits(a, n + 1, v) == hits(a, n, v) + (a[n] == v ? 1 : 0);
    }
    predicate two(int *a, integer n, integer i, integer j) =
      0 <= i < n && 0 <= j < n && \valid(a + (0 .. n - 1));
*/

//@ requires two(a, n, i, j); ensures \forall int v; up(v, a, 0, n) == \old(up(v, a, 0, n));
void swap_up(int *a, int n, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

//@ requires two(a, n, i, j); ensures \forall int v; up(v, a, 0, n) == \old(up(v, a, 0, n));
void copy_up(int *a, int n, int i, int j) { a[i] = a[j]; }

//@ requires two(a, n, i, j); ensures \forall int v; up(v, a, 1, n) == \old(up(v, a, 1, n));
void swap_outside(int *a, int n, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

//@ requires two(a, n, i, j); ensures \forall int v; walk(a, n, v) == \old(walk(a, n, v));
void swap_walk(int *a, int n, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

//@ requires two(a, n, i, j); ensures \forall int v; hits(a, n, v) == \old(hits(a, n, v));
void swap_axioms(int *a, int n, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

//@ requires two(a, n, i, j); ensures hits(a, n, 3) == \old(hits(a, n, 3));
void copy_axioms(int *a, int n, int i, int j) { a[i] = a[j]; }

/*@ requires two(a, n, i, j);
    ensures \forall int v; \numof(0, n - 1, \lambda integer k; a[k] == v)
      == \numof(0, n - 1, \lambda integer k; \old(a[k]) == v);
*/
void swap_numof(int *a, int n, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

/*@ requires two(a, n, i, j);
    assigns a[0 .. n - 1];
    ensures a[i] == \old(a[j]) && a[j] == \old(a[i]);
    ensures \forall integer k; 0 <= k < n && k != i && k != j ==> a[k] == \old(a[k]);
*/
void exchange(int *a, int n, int i, int j);

//@ requires two(a, n, i, j); ensures \forall int v; up(v, a, 0, n) == \old(up(v, a, 0, n));
void swap_by_callee(int *a, int n, int i, int j) { exchange(a, n, i, j); }
