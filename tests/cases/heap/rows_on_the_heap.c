// A loop that allocates, and writes through what it has stored, keeps the values of older cells.
// expect verify: first_cells=proved forgets_one=refuted
#include <stdlib.h>

//@ requires 0 < n <= 9;
int first_cells(int n) {
  int kept[2], *rows[9];
  kept[0] = n;
  for (int i = 0; i < n; i++) {
    rows[i] = malloc(2 * sizeof(int));
    rows[i][0] = i;
  }
  return kept[0];
}

//@ requires 0 < n <= 9;
int forgets_one(int n) {
  int *rows[9];
  for (int i = 0; i < n; i++) {
    rows[i] = malloc(2 * sizeof(int));
    rows[i][0] = i;
  }
  return rows[0][1];
}
