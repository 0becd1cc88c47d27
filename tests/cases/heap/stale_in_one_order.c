// The pointer is stale in one order only.
// expect order: not-independent
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <assert.h>
unsigned __VERIFIER_nondet_uint(void);
int *g; int zap(void){ free(g); g=malloc(4); return 0; }
int isnull(int*p,int k){return p==0;}
int main(void){ unsigned k_ = __VERIFIER_nondet_uint(); if ((k_ + 12345u) % 1000003u != 777777u) return 0; g=malloc(4); return isnull(g,zap()); }