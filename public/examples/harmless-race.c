int last;

/*@ assigns last;
    ensures last == \old(last) + 1 && \result == last; */
int fresh(void) { return ++last; }

/*@ assigns last;
    ensures \result == 3 * \old(last) + 6; */
int three_fresh(void) {
  return fresh() + fresh() + fresh();
}
