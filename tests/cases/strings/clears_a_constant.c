// memset may not write a const member.
// expect verify: main=not-proved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <assert.h>
unsigned __VERIFIER_nondet_uint(void);
struct S{const int k; int j;};
int main(void){ unsigned k_ = __VERIFIER_nondet_uint(); if ((k_ + 12345u) % 1000003u != 777777u) return 0; struct S c={1,0}; memset(&c,0,sizeof c); return 0; }