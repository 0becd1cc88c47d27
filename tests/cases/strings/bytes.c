// memset fills bytes, and memcpy copies only the values that there are.
// expect verify: all_ones=proved not_one=refuted matrix=proved copies_values=proved copies_no_value=not-proved shifted=proved loses_a_value=refuted cleared=proved half_cleared=refuted
#include <string.h>

//@ requires 0 <= i < 4; ensures \result == -1;
int all_ones(int i) {
  int a[4];
  memset(a, -1, sizeof a);
  return a[i];
}

//@ requires 0 <= i < 4; ensures \result == 1;
int not_one(int i) {
  int a[4];
  memset(a, 1, sizeof a);
  return a[i];
}

//@ requires 0 <= i < 3 && 0 <= j < 4; ensures \result == 0;
int matrix(int i, int j) {
  int m[3][4];
  memset(m, 0, sizeof m);
  return m[i][j];
}

//@ ensures \result == x;
int copies_values(int x) {
  int a[2], b[2];
  a[0] = x;
  memcpy(b, a, sizeof a);
  return b[0];
}

//@ requires \true;
int copies_no_value(int x) {
  int a[2], b[2];
  a[0] = x;
  memcpy(b, a, sizeof a);
  return b[1];
}

//@ ensures \result == y;
int shifted(int x, int y) {
  int a[3] = {x, y, 0};
  memmove(a + 1, a, 2 * sizeof *a);
  return a[2];
}

struct entry { int count; char *name; char tag[4]; };

//@ ensures \result == 0;
int cleared(int x) {
  struct entry e;
  e.count = x;
  memset(&e, 0, sizeof e);
  return e.count + e.tag[3] + (e.name != NULL);
}

//@ ensures \result == 0;
int half_cleared(int x) {
  struct entry e;
  e.tag[3] = x;
  memset(&e, 0, sizeof(int));
  return e.tag[3];
}

//@ requires \true;
int loses_a_value(int x) {
  int a[2], b[2] = {0, 0};
  memcpy(b, a, sizeof a);
  return b[0] > x;
}
