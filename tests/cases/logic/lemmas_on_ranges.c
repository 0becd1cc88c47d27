// Lemmas that take an induction: over a bound, over an index in the conclusion, and over a heap's parents.
// expect verify --no-infer: <lemmas>=proved

/*@ logic integer count(int *a, integer m, integer n, int v) =
      n <= m ? 0 : count(a, m, n - 1, v) + (a[n - 1] == v ? 1 : 0);
    logic integer run(int *a, integer n) = n <= 0 ? 0 : a[n - 1] == 0 ? 0 : run(a, n - 1) + 1;
    predicate shuffled{A, B}(int *a, integer n) =
      \forall int v; count{A}(a, 0, n, v) == count{B}(a, 0, n, v);
    predicate below(int *a, integer n, integer top) = \forall integer k; 0 <= k < n ==> a[k] <= top;

    lemma joined: \forall int *a, v, integer k, m, n;
      k <= m <= n ==> count(a, k, n, v) == count(a, k, m, v) + count(a, m, n, v);
    lemma bounded: \forall int *a, v, integer m, n; m <= n ==> 0 <= count(a, m, n, v) <= n - m;
    lemma mirrored{A, B}: \forall int *a, integer n;
      (\forall integer k; 0 <= k < n ==> \at(a[k], A) == \at(a[n - 1 - k], B)) ==> shuffled{A, B}(a, n);
    lemma keeps_a_bound{A, B}: \forall int *a, integer n, top;
      shuffled{A, B}(a, n) && below{A}(a, n, top) ==> below{B}(a, n, top);
    lemma short_run: \forall int *a, integer n; 0 <= n ==> 0 <= run(a, n) <= n;
    lemma stepwise: \forall int *a, integer n; (\forall integer k; 0 < k < n ==> a[k - 1] <= a[k])
      ==> \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j];
    lemma root_is_top: \forall int *a, integer n;
      (\forall integer k; 0 < k < n ==> a[k] <= a[(k - 1) / 2]) ==> below(a, n, a[0]);
*/
