// A pointer that was read in time may be freed before its operator uses it.
// expect verify: inlined=not-proved compared=not-proved moved=not-proved
#include <stdlib.h>
int *g;
int renew(void) { free(g); g = malloc(sizeof *g); return 0; }
int *renewed(void) { renew(); return g; }
int is_null(int *p, int k) { return p == 0; }
int inlined(void) { g = malloc(sizeof *g); return is_null(g, renew()); }
int compared(void) { g = malloc(sizeof *g); return g == renewed(); }
int moved(void) { g = malloc(sizeof *g); int *q = g + renew(); return 0; }
