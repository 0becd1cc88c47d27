// sscanf may not store into the text that it reads.
// expect verify: main=not-proved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <assert.h>
unsigned __VERIFIER_nondet_uint(void);
int main(void){ unsigned k_ = __VERIFIER_nondet_uint(); if ((k_ + 12345u) % 1000003u != 777777u) return 0; char t[8]="12 3"; char c; sscanf(t,"%c%c",&t[1],&c); return 0; }