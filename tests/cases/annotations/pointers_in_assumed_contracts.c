// A precondition, or a contract with no body, says no more of two addresses than it would in code.
// expect verify: members=not-proved either=not-proved stored=not-proved found=proved

struct S { int a, b; } s;
//@ assigns \nothing; ensures \result == 1 ==> p < q; ensures 0 <= \result <= 1;
int before(int *p, int *q);
//@ assigns \nothing; ensures a <= \result < a + n;
int *find(int *a, int n);

//@ ensures \result == 0;
int members(void) { return before(&s.a, &s.b); }
int found(void) { int a[2] = {1, 2}; return *find(a, 2); }
//@ requires &s.a < &s.b || x > 0; ensures \result > 0;
int either(int x) { return x; }

//@ assigns \nothing; ensures \result ==> *x < *y;
int less(int **x, int **y);
//@ ensures \result == 0;
int stored(void) { int *p = &s.a, *q = &s.b; return less(&p, &q); }
