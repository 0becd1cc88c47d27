// Code that is left out still owes the invariants.
// expect verify: <globals>=proved raise_it=proved lower_it=refuted

int level;
//@ strong global invariant level >= 0;

void raise_it(void) { if (level < 9) level++; }
void lower_it(void) { int n = -1; level = *(signed char *)&n; }
