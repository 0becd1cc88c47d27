// An array in an annotation is its elements, wherever it comes from.
// expect verify: element=refuted whole=refuted member=refuted differ=refuted row=refuted
// expect verify: named=refuted chosen=refuted summed=refuted star=refuted through=refuted
// expect verify: kept=proved same=proved row_kept=proved named_old=proved chosen_old=proved
// expect verify: summed_old=proved address=proved of_value=proved at_label=proved

int a[2], b[2], m[2][2];
struct S { int v[2]; } s;

//@ ensures a[0] == \old(a)[0];
void element(void) { a[0] = !a[0]; }
//@ ensures a == \old(a);
void whole(void) { a[0] = !a[0]; }
//@ ensures s.v == \old(s.v);
void member(void) { s.v[1] = !s.v[1]; }
//@ ensures a != b;
void differ(void) { a[0] = b[0] = a[1] = b[1] = 1; }
//@ ensures m[1] == \old(m)[1];
void row(void) { m[1][0] = !m[1][0]; }
//@ ensures \let t = a; \old(t[0]) == \old(a[0]);
void named(void) { a[0] = !a[0]; }
//@ ensures (c ? \old(a) : b)[0] == (c ? a : b)[0];
void chosen(int c) { a[0] = !a[0]; }
//@ ensures \sum(0, 1, \lambda integer k; \old(a)[k]) == a[0] + a[1];
void summed(void) { a[0] = !a[0]; }
//@ ensures *\old(a) == *a;
void star(void) { a[0] = !a[0]; }
//@ requires \valid(p); ensures *p == \old(*p);
void through(int (*p)[2]) { (*p)[1] = !(*p)[1]; }

//@ requires a[0] == 0; ensures \old(a)[0] == 0 && a != \old(a);
void kept(void) { a[0] = 1; }
//@ ensures a == b;
void same(void) { a[0] = b[0] = a[1] = b[1] = 1; }
//@ ensures m[0] == \old(m)[0];
void row_kept(void) { m[1][0] = !m[1][0]; }
//@ requires a[0] == 0; ensures \let t = \old(a); t[0] == 0;
void named_old(void) { a[0] = 1; }
//@ requires a[0] == 0 && b[0] == 0; ensures (c ? \old(a) : b)[0] == 0;
void chosen_old(int c) { a[0] = 1; }
//@ requires a[0] == 2 && a[1] == 3; ensures \sum(0, 1, \lambda integer k; \old(a)[k]) == 5;
void summed_old(void) { a[0] = 0; }
//@ ensures \result == a && &a[0] != &b[0];
int *address(void) { return a; }
//@ ensures \result.v == s.v && \old(s).v == (\let e = 0; s).v;
struct S of_value(void) { return s; }
void at_label(void) {
  int t[2] = {1, 2};
L:
  t[0] = 5;
  //@ assert \at(t, L)[0] == 1 && t != \at(t, L);
}
