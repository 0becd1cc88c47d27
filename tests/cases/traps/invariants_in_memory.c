// Strong invariants over arrays and through pointers.
// expect verify: <globals>=proved raise=proved any_pointer=refuted reads=proved lowers=refuted
int level[4] = {1, 2};
//@ strong global invariant \forall integer k; 0 <= k < 4 ==> level[k] >= 0;
//@ requires 0 <= i < 4;
void raise(int i) { int scratch = -1, *p = &scratch; *p -= 1; level[i]++; }
//@ requires \valid(p);
void any_pointer(int *p) { *p = -1; }
//@ ensures \result >= 0;
int reads(void) { raise(1); return level[1] + level[3]; }
void lowers(void) { level[2]--; level[2]++; }
