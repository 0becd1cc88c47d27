// What is not known about pointers stays unknown.
// expect verify: adjacent=not-proved apart=proved unrelated=refuted far=refuted stray_member=not-proved
// expect verify: literal=refuted constant=refuted ended=not-proved big=proved main=proved
int a[2], b[2], zeros[5000] = {[7] = 1};
struct box { int v; } boxes[2];
//@ ensures \result == 0;
int adjacent(void) { return a + 2 == b; }
//@ ensures \result == 0;
int apart(void) { return a + 1 == b; }
int unrelated(void) { return a < b; }
int far(void) { return a + 3 != 0; }
/*@ predicate usable(int *p) = \valid(p); */
//@ ensures usable(&boxes[2].v);
void stray_member(void) {}
static void poke(char *s) { *s = 0; }
void literal(void) { poke("text"); }
void constant(void) { const char c = 1; poke((char *)&c); }
int ended(void) { int *p; { int v; p = &v; } return p == a; }
//@ requires 0 <= i < 1000; ensures \result == 0;
int big(int i) { int local[1000] = {0}; return local[i]; }
//@ ensures \result == 1;
int main(void) { return zeros[7] + zeros[4999]; }
