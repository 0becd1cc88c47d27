// A quantifier between two pointers stays in their array, unless they lie in two members.
// expect verify: zeros=proved members=not-proved

struct P { int x, y; };
void zeros(void) { int b[2] = {0, 0}; /*@ assert \forall int *p; b <= p < b + 2 ==> *p == 0; */ }
void members(void) { struct P s = {1, 2}; /*@ assert \forall int *p; &s.x <= p <= &s.y ==> *p == 0; */ }
