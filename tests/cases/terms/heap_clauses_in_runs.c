// expect verify: makes=not-refuted hides_a_block=refuted wrong_size=refuted not_fresh=refuted
// expect verify: releases=proved frees_too_much=refuted writes_a_block=refuted
// expect verify: leaks_in_a_loop=refuted frees_in_a_loop=refuted tidy_loop=not-refuted
#include <stdlib.h>

/*@ allocates \result; frees \nothing; assigns \nothing;
    ensures \fresh(\result, sizeof(int)) && \freeable(\result); */
int *makes(void) {
  free(malloc(1));
  int *p = malloc(sizeof *p);
  *p = 1;
  return p;
}

//@ allocates \nothing;
void hides_a_block(void) { malloc(1); }

//@ ensures \fresh(\result, 8);
int *wrong_size(void) { return malloc(sizeof(int)); }

//@ requires \freeable(p); ensures \fresh(\result, sizeof(int));
int *not_fresh(int *p) { return p; }

//@ requires \freeable(p) && \valid(p); frees p; assigns \nothing;
void releases(int *p) { free(p); }

//@ requires \freeable(p) && \freeable(q) && p != q; frees p;
void frees_too_much(int *p, int *q) { free(p); free(q); }

//@ requires \freeable(p) && \valid(p); assigns \nothing;
void writes_a_block(int *p) { *p = !*p; }

void leaks_in_a_loop(void) {
  //@ loop allocates \nothing;
  for (int i = 0; i < 2; i++) malloc(1);
}

void frees_in_a_loop(void) {
  char *p = malloc(1);
  //@ loop frees \nothing;
  for (int i = 0; i < 2; i++) if (i == 1) free(p);
}

void tidy_loop(void) {
  //@ loop allocates \nothing; loop frees \nothing;
  for (int i = 0; i < 2; i++) free(malloc(1));
}
