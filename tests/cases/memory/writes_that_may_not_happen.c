// A write in one branch, beside twins that forget the other branch or an alias.
// expect verify: clamp=proved clamp_off=refuted either=proved either_off=refuted aliased=refuted stays_within=proved strays=refuted

/*@ requires \valid(a + (0 .. 1)); assigns a[0 .. 1];
    ensures a[0] == \max(0, \old(a[0])) && a[1] == \max(0, \old(a[1])); */
void clamp(int *a) { if (a[0] < 0) a[0] = 0; if (a[1] < 0) a[1] = 0; }
//@ requires \valid(a + (0 .. 1)); ensures a[0] == 0;
void clamp_off(int *a) { if (a[0] < 0) a[0] = 0; if (a[1] < 0) a[1] = 0; }

//@ requires \valid(p); ensures *p == (c ? 1 : 2) && \result == (c ? 1 : 0);
int either(int *p, int c) { if (c) *p = 1; else *p = 2; if (c) return *p; return 0; }
//@ requires \valid(p); ensures \result == 2;
int either_off(int *p, int c) { *p = 2; if (c) *p = 1; if (c) return *p; return 2; }

//@ requires \valid(p) && \valid(q); ensures *p == 1;
void aliased(int *p, int *q, int c) { *p = 1; if (c) *q = 2; }

//@ requires \valid(a + (0 .. 2)); assigns a[0 .. 1];
void stays_within(int *a, int c) { if (c) a[0] = 1; if (!c) a[1] = 1; }
//@ requires \valid(a + (0 .. 2)); assigns a[0 .. 1];
void strays(int *a, int c) { if (c) a[0] = 1; if (c == 7) a[2] = 1; }
