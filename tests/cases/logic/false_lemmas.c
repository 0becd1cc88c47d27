// A lemma that is nearly true is not proved, so each function that would follow from one is not either.
// expect verify --no-infer: <lemmas>=not-proved joins=not-proved has_short_run=not-proved

/*@ logic integer count(int *a, integer m, integer n) =
      n <= m ? 0 : count(a, m, n - 1) + (a[n - 1] == 0 ? 1 : 0);
    logic integer run(int *a, integer n) = n <= 0 ? 0 : a[n - 1] == 0 ? 0 : run(a, n - 1) + 1;

    lemma joined: \forall int *a, integer k, m, n;
      k <= n && k <= m ==> count(a, k, n) == count(a, k, m) + count(a, m, n);
    lemma short_run: \forall int *a, integer n; run(a, n) <= n;
*/

//@ requires 0 <= n < m; ensures count(a, 0, n) == count(a, 0, m) + count(a, m, n);
void joins(int *a, int m, int n) {}

//@ ensures run(a, n) <= n;
void has_short_run(int *a, int n) {}
