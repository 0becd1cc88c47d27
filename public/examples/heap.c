#include <stdlib.h>

//@ ensures \result == value;
int round_trip(int value) {
  int *box = malloc(sizeof *box);
  *box = value;

  free(box);
  return *box;
}
