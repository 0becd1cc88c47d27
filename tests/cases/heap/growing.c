// A loop may move an array to larger blocks, and keeps the others as they are.
// expect verify: grows=proved grows_too_late=refuted
#include <stdio.h>
#include <stdlib.h>

//@ ensures \result == 7;
int grows(void) {
  int n, room = 2, count = 0;
  int *other = malloc(sizeof *other), *a = malloc(room * sizeof *a);
  *other = 7;
  //@ loop invariant 0 <= count <= room && 0 < room && \freeable(a) && \valid(a + (0 .. room - 1));
  while (scanf("%d", &n) == 1) {
    if (count == room) a = realloc(a, (room *= 2) * sizeof *a);
    a[count++] = n;
  }
  free(a);
  return *other;
}

//@ requires \true;
void grows_too_late(void) {
  int n, room = 2, count = 0;
  int *a = malloc(room * sizeof *a);
  //@ loop invariant 0 <= count && 0 < room && \freeable(a) && \valid(a + (0 .. room - 1));
  while (scanf("%d", &n) == 1) {
    if (count > room) a = realloc(a, (room *= 2) * sizeof *a);
    a[count++] = n;
  }
  free(a);
}
