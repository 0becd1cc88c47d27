// A `reads` clause finds its objects anew in each state.
// expect verify: moved=not-proved kept=proved

int a[2], i, other;
/*@ axiomatic A { logic integer f{K, L}(integer n) reads a[i]; } */

//@ ensures f{Pre, Pre}(0) == f{Pre, Post}(0);
void moved(void) { i = 1; }
//@ ensures f{Pre, Pre}(0) == f{Pre, Post}(0);
void kept(void) { other = 1; }
