// A call through a pointer is one of the functions of that type whose address is taken.
// expect verify: chosen=proved wrong_one=refuted from_table=proved off_the_table=refuted
// expect verify: in_a_struct=proved tested=proved untested=refuted received=not-proved
// expect verify: known=proved mapped=proved library=proved countdown=proved other_frame=refuted
// expect verify: endless=not-proved

#include <stdlib.h>

int twice(int x) { return 2 * x; }
int negated(int x) { return -x; }
int apply(int (*f)(int), int x) { return (*f)(x); }

/*@ ensures \result == (up ? 2 * x : -x); */
int chosen(int up, int x) { return apply(up ? twice : &negated, x); }

/*@ ensures \result == 2 * x; */
int wrong_one(int up, int x) { return apply(up ? twice : negated, x); }

int (*const table[3])(int) = {twice, negated};

/*@ requires 0 <= i < 2; ensures \result == 0; */
int from_table(int i) { return table[i](0); }

/*@ requires 0 <= i < 3; */
int off_the_table(int i) { return table[i](0); }

struct handler { int (*run)(int); int argument; };

/*@ ensures \result == -x; */
int in_a_struct(int x) { struct handler h = {negated, x}; return h.run(h.argument); }

/*@ requires \true; */
int tested(int on) { int (*f)(int) = on ? twice : 0; return f ? f(1) : 0; }

/*@ requires \true; */
int untested(int on) { int (*f)(int) = on ? twice : 0; return f(1); }

/*@ requires f != \null; ensures \result == 0; */
int received(int (*f)(int)) { return f(0); }

/*@ requires f == twice || f == negated; ensures \result == 0; */
int known(int (*f)(int)) { return f(0); }

/*@ requires \valid(a + (0 .. n - 1)); */
void mapped(int *a, int n) {
  int (*f)(int) = twice;
  //@ loop invariant 0 <= i;
  for (int i = 0; i < n; i++) a[i] = f(a[i]);
}

/*@ ensures \result >= 0; */
int library(int x) { int (*f)(int) = abs; return f(x); }

/*@ requires n >= 0; decreases n; ensures \result == 0; */
long countdown(long n) { long (*next)(long) = countdown; return n ? next(n - 1) : 0; }

int total;
void count(void) { total = 1; }
void rest(void) {}

/*@ assigns \nothing; */
void other_frame(int on) { (on ? count : rest)(); }

/*@ requires n >= 0; decreases n; */
char endless(char n) { char (*next)(char) = endless; return n ? next(n) : 0; }
