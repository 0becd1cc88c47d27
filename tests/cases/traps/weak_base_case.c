// expect verify: <lemmas>=not-proved
// The step is right from 2 on. The claim fails at 1.
/*@ logic integer zigzag(integer n) = n <= 0 ? 0 : n == 1 ? -1 : zigzag(n - 2);
    lemma natural: \forall integer n; n >= 0 ==> zigzag(n) >= 0; */
