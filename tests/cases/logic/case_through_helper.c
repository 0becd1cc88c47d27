// A case may make its predicate true through another definition.
// expect verify: <lemmas>=not-proved
/*@ axiomatic A {
      predicate W(integer x) = Q(x);
      inductive Q(integer x) { case q0: Q(0); case q1: W(1); }
    }
    lemma bad: !Q(1); */
