// A block that is doubled whenever it is full always has room.
// expect verify: doubles=proved doubles_too_late=refuted

#include <stdio.h>
#include <stdlib.h>

void doubles(void) {
  int room = 2, n = 0, x, *v = malloc(room * sizeof *v);
  while (scanf("%d", &x) == 1) {
    if (n == room) v = realloc(v, (room *= 2) * sizeof *v);
    v[n++] = x;
  }
  free(v);
}

void doubles_too_late(void) {
  int room = 2, n = 0, x, *v = malloc(room * sizeof *v);
  while (scanf("%d", &x) == 1) {
    if (n > room) v = realloc(v, (room *= 2) * sizeof *v);
    v[n++] = x;
  }
  free(v);
}
