// `getchar`, `rand` and a `volatile` read give any value of their range, each time anew.
// expect verify: byte=proved letter=not-proved roll=proved same_roll=not-proved
// expect verify: level=proved reads_back=not-proved signals=proved quiet=refuted
#include <stdio.h>
#include <stdlib.h>

volatile unsigned char port;

//@ assigns \nothing; ensures -1 <= \result <= 255;
int byte(void) { return getchar(); }
//@ ensures \result >= 0;
int letter(void) { return getchar(); }
//@ assigns \nothing; ensures 1 <= \result <= 6;
int roll(void) { return rand() % 6 + 1; }
//@ ensures \result == 1;
int same_roll(void) { int first = rand(); return first == rand(); }
//@ assigns \nothing; ensures 0 <= \result <= 255;
int level(void) { return port; }
//@ ensures \result == 7;
int reads_back(void) { port = 7; return port; }
//@ assigns port;
void signals(void) { port = 1; }
//@ assigns \nothing;
void quiet(void) { port = 1; }
