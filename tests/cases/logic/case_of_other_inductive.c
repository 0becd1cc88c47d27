// A case of one predicate may make another true.
// expect verify: <lemmas>=not-proved
/*@ axiomatic A { inductive Q(integer x) { case q0: Q(0); case q1: \forall integer x; R(x) ==> Q(x); }
    inductive R(integer x) { case r0: R(1); case r1: Q(5); } }
    lemma bad: !Q(5); */
