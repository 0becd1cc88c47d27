// A quantifier over valid pointers ranges only over those into real arrays.
// expect verify: huge=not-proved other_type=not-proved other_value=not-proved witness=proved given=proved

int x;
void huge(void) { /*@ assert \exists int *p; \valid(p + (0 .. 1180591620717411303424)); */ x = 1; }
void other_value(void) { int a[200] = {0}; /*@ assert \exists int *p; \valid(p + (0 .. 200)); */ }
void witness(void) { int *q = &x; /*@ assert \exists int *p; p == q && \valid(p); */ }
//@ requires \valid(q) && \forall int *p; \valid(p) ==> *p > 0; ensures \result > 0;
int given(int *q) { return *q; }
void other_type(void) { int *q = &x; /*@ assert q != \null && \exists long *p; \valid(p); */ }
