// expect verify: f1=not-proved f2=not-proved f3=not-proved f4=not-proved f5=not-proved f6=not-proved f7=not-proved f8=not-proved f9=not-proved f10=not-proved
// expect verify --check-overflow: o1=refuted o2=refuted o3=refuted o4=refuted o5=proved o6=refuted o7=proved o8=refuted
#include <limits.h>
#include <stdlib.h>
int g, h[3]; unsigned u;
struct s { int a; int b[2]; struct { int c; } in; };
/*@ requires \valid(p) && \valid(q); ensures p->b[1] == \old(p->b[1]); */
void f1(struct s *p, int *q) { *q = 1; }
/*@ requires \valid(p) && \valid(q) && \separated(&p->a, q); ensures p->in.c == \old(p->in.c); */
void f2(struct s *p, int *q) { *q = 1; }
/*@ requires \valid(p+(0..1)); assigns p[0]; */
void f3(struct s *p) { p[1].in.c = 0; }
/*@ requires \valid(r) && \valid(q); ensures (*r)[1] == \old((*r)[1]); */
void f4(int (*r)[3], int *q) { *q = 2; }
/*@ ensures \result == 0; */
int f5(void) { static int k; return k++; }
/*@ requires n > 0; ensures \result == 1; */
int f6(int n) { int r = 1; /*@ loop invariant r == 1; loop assigns n; */ while (n--) { if (n == 3) { r = 2; break; } } return r; }
/*@ assigns \nothing; */
void f7(int n) { /*@ loop assigns n; */ while (n--) { if (n == 3) { g = 2; break; } } }
/*@ ensures \result == 0; */
int f8(void) { int a[2] = {0,0}; int *p = a; /*@ loop assigns p, a[0]; */ while (p < a + 2) *p++ = 1; return a[1]; }
/*@ ensures \result >= 0; */
int f9(char c) { return c; }
/*@ ensures u > \old(u); */
void f10(void) { u++; }
int o1(int a) { return a % -1; }
int o2(int a) { return abs(a); }
int o3(void) { return 1 << 31; }
int o4(unsigned short a) { return a * a; }
char o5(char c) { c++; return c += 200; }
long o6(long a, long b) { if (!b) return 0; return a / b; }
int o7(int a) { return a < INT_MAX && a + 1; }
void o8(void) { g--; }
