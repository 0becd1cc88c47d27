// A block that a `void *` holds is freed through it, and only once.
// expect verify: boxed=proved freed_twice=refuted read_when_freed=refuted frees_a_local=refuted

#include <stdlib.h>

struct box { void *data; };

struct box box_of(int n) {
  int *cell = malloc(sizeof *cell);
  *cell = n;
  return (struct box){cell};
}

/*@ ensures \result == n; */
int boxed(int n) { struct box b = box_of(n); int kept = *(int *)b.data; free(b.data); return kept; }

/*@ requires \true; */
void freed_twice(int n) { struct box b = box_of(n); free(b.data); free(b.data); }

/*@ requires \true; */
int read_when_freed(int n) { struct box b = box_of(n); free(b.data); return *(int *)b.data; }

/*@ requires \true; */
void frees_a_local(int n) { struct box b = {&n}; free(b.data); }
