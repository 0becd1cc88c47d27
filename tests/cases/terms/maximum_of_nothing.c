// Two maxima over an empty range need not be equal.
// expect verify: <lemmas>=not-proved
/*@ lemma l1: \max(0,-1,\lambda integer k; k) == \max(0,-1,\lambda integer k; -k); */
