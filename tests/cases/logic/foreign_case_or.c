// A case that is written as a disjunction defines no other predicate.
// expect verify: <lemmas>=not-proved
/*@ axiomatic A { predicate P(integer x); }
    inductive Q(integer x) { case q0: Q(0); case c: \forall integer x; !Q(x) || P(x); }
    lemma bad: !P(1); */
