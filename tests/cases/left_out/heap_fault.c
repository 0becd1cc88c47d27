// A run refutes what the prover never saw.
// expect verify: fine=unknown main=refuted
#include <stdlib.h>

int fine(void) {
  int *p = malloc(sizeof *p);
  if (!p) return 0;
  *(char *)p = 1;
  free(p);
  return 1;
}

int main(void) {
  int *p = calloc(1, sizeof *p);
  free(p);
  return *(char *)p;
}
