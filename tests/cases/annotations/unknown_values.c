// Nothing is known of a cell out of bounds, without a value or dead. It is not 0, nor like another.
// expect verify: beyond=not-proved beyond_zeros=not-proved beyond_outer=not-proved two=not-proved
// expect verify: unset=not-proved unset_pointer=not-proved unset_cell=not-proved unset_member=not-proved
// expect verify: dead=not-proved early=not-proved of_value=not-proved
// expect verify: zeros=proved many_zeros=proved null_member=proved

struct P { int x; int *p; };
struct V { int v[2]; };

void beyond(void) { int a[2] = {0, 0}; /*@ assert a[9] == 0; */ }
void beyond_zeros(void) { int a[200] = {0}; /*@ assert a[200] == 0; */ }
void beyond_outer(void) { struct P a[2] = {0}; /*@ assert a[2].x == 0; */ }
void two(void) { int a[2]; /*@ assert a[0] == a[1]; */ }
void unset(void) { int x; /*@ assert x == 0; */ }
void unset_pointer(void) { int *p; /*@ assert p == \null; */ }
void unset_cell(void) { int a[2]; /*@ assert a[0] == 0; */ }
void unset_member(void) { struct P s; s.x = 1; /*@ assert s.p == \null; */ }
//@ ensures *\result == 0;
int *dead(void) { int x = 0; return &x; }
void early(void) { int x = 1, *p = &x; /*@ assert \let q = p; \at(*q, Pre) == 0; */ }
//@ ensures \result.v[9] == 0;
struct V of_value(void) { struct V r = {{0, 0}}; return r; }

void zeros(void) { struct P a[2] = {{1}}; /*@ assert a[0].x == 1 && a[1].x == 0; */ }
void many_zeros(void) { int a[200] = {0}; /*@ assert \forall integer k; 0 <= k < 200 ==> a[k] == 0; */ }
void null_member(void) { struct P s = {1}; /*@ assert s.p == \null; */ }
