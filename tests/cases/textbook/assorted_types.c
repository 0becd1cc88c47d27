// expect verify: leak=proved use=refuted gh=proved pm=proved st=proved en=proved bo=proved sw=proved cp=proved big=proved tern=proved arrp=proved
#include <stdbool.h>
#include <stdint.h>
#include <stddef.h>
int *keep;
/*@ assigns keep; */
void leak(void) { int v = 1; keep = &v; }
int use(void) { leak(); return *keep; }
//@ ghost int log[3];
/*@ assigns log[0]; ensures log[0] == n; */
void gh(int n) { /*@ ghost log[0] = n; */ }
/*@ ensures \result == n + 1; */
int pm(int n) { int *p = &n; ++*p; /*@ assert n == \at(n, Pre) + 1; */ return n; }
typedef struct { char name[8]; int v[2][2]; int *p; } T;
/*@ ensures \result.v[1][0] == t.v[1][0] + 1 && \result.name[3] == t.name[3] && \result.p == t.p; */
T st(T t) { t.v[1][0]++; return t; }
enum c { R, G = 5 };
//@ ensures \result == 5;
int en(void) { enum c x = G; return x; }
//@ ensures \result == 1;
int bo(int n) { bool b = 256; b++; b += n & 0; return b; }
//@ ensures \result == (c == 'a' ? 1 : c == -1 ? 2 : 0);
int sw(int8_t c) { switch (c) { case 'a': return 1; case -1: return 2; } return 0; }
/*@ requires \valid(a) && \valid(b); assigns *a; ensures *a == \old(*b); */
void cp(T *a, T *b) { *a = *b; }
//@ ensures \result == 3;
int nested(void) { T t[2] = {[1] = {"ab", {{1, 2}, {3}}}}; T u = st(t[1]); return u.v[1][0] - 1 + u.name[2]; }
//@ ensures \result == 5;
size_t big(void) { int a[5]; return sizeof a / sizeof a[0]; }
//@ ensures \result == (n ? 1 : 2);
int tern(int n) { T a = {.v = {{1}}}, b = {.v = {{2}}}; T c = n ? a : b; return c.v[0][0]; }
/*@ requires n > 0 && \valid(a + (0..n-1)); ensures \valid(\result) && \result == &a[n-1]; assigns \nothing; */
int *arrp(int a[], int n) { return &a[n - 1]; }
