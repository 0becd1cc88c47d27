// A `const` member, literal or local cannot be written, however the pointer to it was made (6.7.3p6).
// expect verify: member=refuted nested=refuted literal=refuted jumped=refuted claimed=refuted
// expect verify: neighbour=proved reads=proved set=proved

struct In { int v[2]; };
struct S { const int c; const struct In in; int free; };

int member(void) { struct S s = {1}; *(int *)&s.c = 5; return s.c; }
void nested(void) { struct S s = {1}; int *p = (int *)s.in.v; p[1] = 5; }
int literal(void) { int *p = (int *)(const int[]){1}; *p = 5; return *p; }
void jumped(void) { goto over; const int c = 1; over: *(int *)&c = 2; }
void claimed(void) { struct S s = {1}; /*@ assert \valid(&s.c); */ }

//@ requires \valid(p); assigns *p; ensures *p == 5;
void set(int *p) { *p = 5; }
//@ ensures \result == 6;
int neighbour(void) { struct S s = {1}; set(&s.free); return s.c + s.free; }
//@ ensures \result == 3;
int reads(void) { const int *p = (const int[]){1, 2}; return p[0] + p[1]; }
