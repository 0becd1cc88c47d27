// The definition whose parameters hold the arguments most tightly is the one that is called.
// expect verify: right=proved wrong=refuted

/*@ logic integer which(char c) = 1;
    logic integer which(long c) = 2;
    logic integer which(integer c) = 3;
    predicate all(int *a, integer n, int v) = \forall integer k; 0 <= k < n ==> a[k] == v;
    predicate all(int *a, integer m, integer n) = all(a + m, n - m, a[m]); */

/*@ requires all(a, n, v) && n > 2;
    ensures which(c) == 1 && which(v) == 2 && which(\result) == 2 && which((char)v) == 1;
    ensures which(v + 1) == 3 && which(u) == 3 && which(0) == 3;
    ensures which((integer)c) == 3 && which(+c) == 3 && which(\max(c, c)) == 3;
    ensures which((int)(v > 0)) == 2 && which((_Bool)v) == 1;
    ensures a[1] == v && all(a, 1, n); */
short right(char c, int v, unsigned long u, int *a, unsigned n) { return 0; }

//@ ensures which(v) == 1;
void wrong(int v) {}
