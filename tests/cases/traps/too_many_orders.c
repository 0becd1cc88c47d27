// Past the limit on listed orders only the invariants are kept.
// expect verify: flip=proved bounded=proved exact=not-refuted too_tight=refuted
int bit;
//@ strong global invariant bit == 0 || bit == 1;
/*@ assigns bit; ensures \result == bit && bit == 1 - \old(bit); */
int flip(void) { return bit = 1 - bit; }
#define FOUR flip() + flip() + flip() + flip()
#define SIXTEEN FOUR + FOUR + FOUR + FOUR
//@ ensures 0 <= \result <= 16;
int bounded(void) { return SIXTEEN; }
//@ ensures \result == 8;
int exact(void) { return SIXTEEN; }
//@ ensures \result < 8;
int too_tight(void) { return SIXTEEN; }
