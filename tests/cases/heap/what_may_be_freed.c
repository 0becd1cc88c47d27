// Only the start of a living block may be freed, and no pointer to it may be used afterwards.
// expect verify: destroy=proved wrong_order=not-proved middle=refuted local=refuted only_valid=not-proved compares=refuted
// expect verify: in_any_order=refuted stored=refuted nothing=proved
#include <stdlib.h>

struct vector { int *items; int count; };

//@ requires \freeable(v) && \valid(v) && \freeable(v->items); frees v, v->items;
void destroy(struct vector *v) {
  free(v->items);
  v->items = NULL;
  free(v);
}

//@ requires \freeable(v) && \valid(v) && \freeable(v->items);
void wrong_order(struct vector *v) {
  free(v);
  free(v->items);
}

//@ requires \true;
void middle(void) {
  int *a = malloc(2 * sizeof *a);
  free(a + 1);
}

//@ requires \true;
void local(void) {
  int n = 0;
  free(&n);
}

//@ requires \valid(p);
void only_valid(int *p) { free(p); }

//@ requires \true;
int compares(void) {
  int *p = malloc(sizeof *p);
  free(p);
  return p == NULL;
}

static int release(int *p) { free(p); return 0; }

//@ requires \true;
int in_any_order(void) {
  int *p = malloc(sizeof *p);
  return (p != NULL) + release(p);
}

//@ requires \true;
int stored(void) {
  struct vector v = {malloc(sizeof(int)), 1};
  release(v.items);
  return v.items != NULL;
}

//@ requires \true;
void nothing(void) { free(NULL); }
