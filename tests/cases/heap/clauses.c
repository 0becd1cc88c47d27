// allocates and frees are owed, and without them a caller learns from the body what may be freed.
// expect verify: scratch=proved leaks=not-proved frees_more=not-proved drop=proved keeps_other=proved loses_it=refuted
// expect verify: not_new=not-proved outside=proved outside_is_new=not-proved rounds=proved last_round_freed=refuted
#include <stdlib.h>

//@ assigns \nothing; allocates \nothing; frees \nothing;
void scratch(void) {
  int *p = malloc(sizeof *p);
  *p = 1;
  free(p);
}

//@ allocates \nothing;
void leaks(void) { int *p = malloc(sizeof *p); }

//@ requires \freeable(p) && \freeable(q) && p != q; frees p;
void frees_more(int *p, int *q) { free(p); free(q); }

//@ requires \freeable(p); assigns \nothing;
void drop(int *p) { free(p); }

//@ ensures \result == 0;
int keeps_other(void) {
  int *p = calloc(1, sizeof *p), *q = calloc(1, sizeof *q);
  scratch();
  drop(p);
  return *q;
}

//@ ensures \result == 0;
int loses_it(void) {
  int *p = calloc(1, sizeof *p);
  drop(p);
  return *p;
}

//@ requires \freeable(p) && \valid(p); ensures \fresh(\result, sizeof(int));
int *not_new(int *p) { return p; }

//@ assigns \nothing; ensures \fresh(\result, sizeof(int));
int *make(void);

//@ ensures \result == 1;
int outside(void) {
  int *p = make(), *q = make();
  *p = 1;
  *q = 2;
  return *p;
}

//@ ensures \result == 2;
int outside_is_new(void) {
  int *p = make();
  *p = 1;
  return *p;
}

//@ ensures \result == 0;
int rounds(int n) {
  int *kept = calloc(1, sizeof *kept);
  for (int i = 0; i < n; i++) {
    int *p = malloc(sizeof *p);
    *p = i;
    free(p);
  }
  return *kept;
}

//@ requires \true;
void last_round_freed(int n) {
  int *p = malloc(sizeof *p);
  for (int i = 0; i < n; i++) free(p);
}
