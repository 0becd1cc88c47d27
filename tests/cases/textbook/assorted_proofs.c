// expect verify: s1=proved s2=proved s3=proved s4=proved s5=proved s6=proved s7=proved s8=proved main=proved s9=proved
#include <stdio.h>
#define N 10
/*@ requires \valid(a+(0..N-1)); ensures \forall int i; 0 <= i < N ==> a[i] == i; */
void s1(int *a) { /*@ loop invariant 0 <= i <= N && \forall int k; 0 <= k < i ==> a[k] == k; */ for (int i = 0; i < N; ++i) a[i] = i; }
/*@ requires n > 0 && \valid_read(a+(0..n-1)); ensures \exists integer k; 0 <= k < n && a[k] == \result; ensures \forall integer k; 0 <= k < n ==> a[k] <= \result; */
int s2(int *a, int n) { int m = a[0];
 /*@ loop invariant 1 <= i <= n; loop invariant \exists integer k; 0 <= k < i && a[k] == m; loop invariant \forall integer k; 0 <= k < i ==> a[k] <= m; loop assigns i, m; */
 for (int i = 1; i < n; i++) if (a[i] > m) m = a[i]; return m; }
/*@ requires \valid(a+(0..n-1)) && n >= 0; assigns a[0..n-1]; ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void s3(int *a, int n) { int *p = a;
 /*@ loop invariant a <= p <= a + n; loop invariant \forall integer k; 0 <= k < p - a ==> a[k] == 0; loop assigns p, a[0..n-1]; */
 for (int i = 0; n > 0 && p != a + n; p++) *p = 0; }
/*@ requires \valid_read(a+(0..n-1)); ensures \result <= n; */
unsigned s4(const unsigned *a, unsigned n) { unsigned c = 0; /*@ loop invariant c <= i <= n; */ for (unsigned i = 0; i < n; i++) c += a[i] > 3; return c; }
/*@ requires n > 0 && \valid_read(a+(0..n-1)); ensures \forall integer k; 0 <= k < n ==> a[k] <= \result; */
unsigned s5(unsigned *a, int n) { unsigned m = 0; /*@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> a[k] <= m; */ for (int i = 0; i < n; i++) m = a[i] > m ? a[i] : m; return m; }
/*@ requires n > 0 && \valid_read(a+(0..n-1)); ensures \result == 0 ==> \forall integer k; 0 <= k < n ==> a[k] == 0; */
unsigned s6(unsigned *a, int n) { unsigned m = 0; /*@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> a[k] <= m; */ for (int i = 0; i < n; i++) m = a[i] > m ? a[i] : m; return m; }
/*@ predicate swapped{A,B}(int *a, integer i, integer j, integer n) = \at(a[i],A) == \at(a[j],B) && \at(a[j],A) == \at(a[i],B) && \forall integer k; 0 <= k < n && k != i && k != j ==> \at(a[k],A) == \at(a[k],B);
 inductive perm{A,B}(int *a, integer n) {
  case refl{L}: \forall int *a, integer n; perm{L,L}(a, n);
  case sw{A,B}: \forall int *a, integer n, i, j; 0 <= i < n && 0 <= j < n && swapped{A,B}(a,i,j,n) ==> perm{A,B}(a,n);
  case tr{A,B,C}: \forall int *a, integer n; perm{A,B}(a,n) && perm{B,C}(a,n) ==> perm{A,C}(a,n);
 } */
/*@ requires \valid(a+(0..n-1)) && 0 <= i < n && 0 <= j < n; assigns a[i], a[j]; ensures swapped{Pre,Post}(a,i,j,n); */
void s7(int *a, int i, int j, int n) { int t = a[i]; a[i] = a[j]; a[j] = t; }
/*@ requires n >= 0 && \valid(a+(0..n-1)); assigns a[0..n-1]; ensures perm{Pre,Post}(a,n); */
void s8(int *a, int n) { /*@ loop invariant 1 <= i && perm{Pre,Here}(a,n); loop assigns i, a[0..n-1]; */ for (int i = 1; i < n; i++) if (a[i-1] > a[i]) s7(a, i-1, i, n); }
/*@ logic integer cnt{L}(int *a, integer n, int v) = n <= 0 ? 0 : cnt(a, n-1, v) + (a[n-1] == v ? 1 : 0);
    lemma bound{L}: \forall int *a, integer n, int v; n >= 0 ==> 0 <= cnt(a,n,v) <= n; */
/*@ requires n >= 0 && \valid_read(a+(0..n-1)); ensures cnt(a,n,0) <= n; */
void s9(int *a, int n) {}
int main(void) { int a[N]; s1(a); printf("%d\n", a[3]); /*@ assert a[3] == 3; */ int m = s2(a, N); /*@ assert m == 9; */ return 0; }
