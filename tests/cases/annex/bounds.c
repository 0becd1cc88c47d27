// A pointer stays in its own array, row or member (6.5.6p8-9, 6.5.8p5, 7.21.6.1p8).
// expect verify: before=refuted row=refuted member=refuted no_zero=refuted rows_apart=refuted ordered=refuted
// expect explore --entry before: undefined
// expect explore --entry row: undefined
// expect explore --entry member: undefined
// expect explore --entry no_zero: undefined
// expect explore --entry rows_apart: undefined
// expect explore --entry ordered: undefined

#include <stdio.h>
struct s { int a, b; };

void before(void) { int a[2]; a - 1; }
void row(void) { int a[2][2] = {0}; a[0][2]; }
void member(void) { struct s x = {0}; (&x.a)[1]; }
void no_zero(void) { char s[1] = "a"; printf("%s", s); }
void rows_apart(void) { int a[2][2]; &a[1][0] - &a[0][0]; }
void ordered(void) { int x, y; &x < &y; }
