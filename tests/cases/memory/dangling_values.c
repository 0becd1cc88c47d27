// Any use of a pointer whose object has died is undefined, even a copy (6.2.4p2).
// expect verify: member=refuted copied=refuted passed=refuted stored=refuted returned=refuted
// expect verify: in_condition=refuted in_struct=refuted by_contract=not-proved
// expect verify: given_back=not-proved in_time=proved ignored=proved renewed=proved

struct S { short a; };
struct Holder { char *p; };
long *kept;

void take(int *p) {}
unsigned *escape(void) { unsigned x = 1; return &x; }
struct Holder wrap(void) { char c = 1; struct Holder h = {&c}; return h; }

void member(void) { struct S *p; { struct S s; p = &s; } short *q = &p->a; }
void copied(void) { int *p, *q; { int x; p = &x; } q = p; }
void passed(void) { int *p; { int x; p = &x; } take(p); }
void stored(void) { { long x; kept = &x; } long *q = kept; }
void returned(void) { unsigned *p = escape(); }
int in_condition(void) { int *p; if ((p = &(int){1})) {} return *p; }
void in_struct(void) { char *p = wrap().p; }

void in_time(int *a) { int *p, *q; p = a; q = p; { int x; p = &x; q = p; } }
void ignored(void) { escape(); }
void renewed(void) { int *p, *q; { int x; p = &x; } p = 0; q = p; }

//@ assigns *to; ensures *to == from;
void keep(_Bool **to, _Bool *from);
void by_contract(void) { _Bool *p; { _Bool x = 0; keep(&p, &x); } _Bool *q = p; }

//@ assigns \nothing; ensures \result == kept;
long *fetch(void);
int given_back(void) { { long x; kept = &x; } return fetch() != 0; }
