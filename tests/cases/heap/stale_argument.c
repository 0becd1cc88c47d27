// One argument may be read before another frees its block.
// expect verify: main=not-proved
#include <stdlib.h>
int *g;
int renew(void) { free(g); g = malloc(sizeof *g); return 0; }
/*@ assigns \nothing; ensures \result == p; */
int *first(int *p, int k) { return p; }
int main(void) { g = malloc(sizeof *g); *first(g, renew()) = 1; return 0; }
