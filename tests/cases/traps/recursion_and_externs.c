// expect verify: r1=not-proved r2=proved r3=proved r4=not-proved r5=proved r6=not-proved main=proved r7=proved
int depth; int tbl[4]; extern int ext; extern const int lim; extern int arr[3];
int rec(int n) { if (n > 0) { tbl[n & 3] = 1; return rec(n - 1); } return 0; }
//@ ensures tbl[1] == \old(tbl[1]);
void r1(void) { rec(2); }
//@ ensures depth == \old(depth);
void r2(void) { rec(2); }
/*@ requires n >= 0 && \valid(a + (0..n-1)); decreases n; assigns a[0..n-1]; ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void r3(int *a, int n) { if (n) { *a = 0; r3(a + 1, n - 1); } }
//@ ensures \result == 0;
int r4(void) { return ext + lim; }
//@ ensures \result == 0;
int r5(void) { int l = lim; rec(1); return l - lim; }
/*@ requires \valid(p); ensures \result == 1; */
int r6(int *p) { int loc = 1; *p = 2; depth = 1; *p = 3; return depth; }
/*@ requires \valid(p); ensures \result == 1; */
int r7(int *p) { int loc = 1, *q = &loc; *p = 2; return *q; }
//@ ensures \result == 0;
int main(void) { return depth + tbl[2] + arr[0] * 0; }
