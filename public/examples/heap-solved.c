#include <stdlib.h>

//@ ensures \result == value;
int round_trip(int value) {
  int *box = malloc(sizeof *box);
  *box = value;
  int kept = *box;
  free(box);
  return kept;
}
