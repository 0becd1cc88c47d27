// expect verify: <lemmas>=not-proved
// Each instance of the hypothesis of induction gives the solver a higher power to work on.
/*@ logic integer pow(integer a, integer n) = n <= 0 ? 1 : a * pow(a, n - 255);
    lemma squared: \forall integer a, n; n >= 0 ==> pow(a * a, n) == pow(a, 2 * n); */
