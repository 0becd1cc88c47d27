// A quantifier between two pointers stays in their array, unless they lie in two members.
// expect verify: zeros=proved members=not-proved rows=not-proved

struct P { int x, y; };
void zeros(void) { int b[2] = {0, 0}; /*@ assert \forall int *p; b <= p < b + 2 ==> *p == 0; */ }
void members(void) { struct P s = {1, 2}; /*@ assert \forall int *p; &s.x <= p <= &s.y ==> *p == 0; */ }

int m[2][2];
void rows(void) { /*@ assert !\exists int *p; &m[0][2] <= p <= &m[0][2] && &m[1][0] <= p <= &m[1][0]; */ }
