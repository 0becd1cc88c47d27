// A caller knows a body that is left out by its contract, and by nothing else.
// expect verify: digit=unknown uses=proved too_sure=not-proved twice=not-proved
// expect verify: keeps=proved forgets_global=refuted forgets_memory=refuted stays=refuted
#include <stdio.h>
#include <stdlib.h>

int total;

// No proof follows this cast.
int low_byte(int n) { return *(signed char *)&n; }

//@ assigns \nothing; ensures 0 <= \result <= 9;
int digit(void) { return low_byte(rand() % 10); }
//@ ensures \result == 1;
int touch(void) { total = low_byte(2); return 1; }
//@ requires \valid(p);
void fill(int *p) { *p = low_byte(2); }
//@ assigns \nothing;
void leave(void) { exit(low_byte(1)); }

//@ ensures \result <= 18;
int uses(void) { return digit() + digit(); }
//@ ensures \result <= 17;
int too_sure(void) { return digit() + digit(); }
//@ ensures \result == 0;
int twice(void) { return digit() - digit(); }
//@ ensures total == 1;
void keeps(void) { total = 1; digit(); }
//@ ensures total == 1;
void forgets_global(void) { total = 1; touch(); }
//@ ensures \result == 1;
int forgets_memory(void) { int cell = 1; fill(&cell); return cell; }
//@ exits \false;
void stays(void) { leave(); }
