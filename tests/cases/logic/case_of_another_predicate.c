// A case defines only the predicate that it stands in.
// expect verify: <lemmas>=not-proved
/*@ axiomatic A { predicate P(integer x); }
    inductive Q(integer x) { case q0: Q(0); case c: \forall integer x; Q(x) ==> P(x); }
    lemma bad: !P(1); */
