// A signed result that does not fit, even if it is not used (6.5p5, 6.5.5p6, 6.5.7p4, 7.22.6.1).
// expect verify --check-overflow: modulo=refuted negation=refuted shift=refuted promoted=refuted magnitude=refuted
// expect explore --entry modulo: undefined
// expect explore --entry negation: undefined
// expect explore --entry shift: undefined
// expect explore --entry promoted: undefined
// expect explore --entry magnitude: undefined

#include <limits.h>
#include <stdlib.h>

void modulo(void) { int m = INT_MIN; m %= -1; }
void negation(void) { int m = INT_MIN; -m; }
void shift(void) { int m = 1; m << 31; }
void promoted(void) { unsigned short m = 65535; m *= m; }
void magnitude(void) { abs(INT_MIN); }
