// calloc gives zeros and malloc no values. realloc keeps what there was, and frees the old block.
// expect verify: zeros=proved no_values=refuted grows=proved new_part=refuted old_pointer=refuted counts_bytes=refuted
// expect verify: copy=proved
// expect verify --check-malloc: grows=refuted copy=refuted
#include <stdlib.h>
#include <string.h>

struct pair { int first; char *name; };

//@ requires 0 <= i < n <= 9; ensures \result == 0;
int zeros(int i, int n) {
  struct pair *a = calloc(n, sizeof *a);
  return a[i].first + (a[i].name != NULL);
}

//@ requires \true;
int no_values(void) {
  int *a = malloc(2 * sizeof *a);
  a[0] = 1;
  return a[1];
}

//@ ensures \result == x;
int grows(int x) {
  int *a = malloc(sizeof *a);
  a[0] = x;
  a = realloc(a, 2 * sizeof *a);
  a[1] = a[0];
  x = a[1];
  free(a);
  return x;
}

//@ requires \true;
int new_part(void) {
  int *a = calloc(1, sizeof *a);
  a = realloc(a, 2 * sizeof *a);
  return a[1];
}

//@ requires \true;
int old_pointer(void) {
  int *a = calloc(1, sizeof *a);
  int *b = realloc(a, 2 * sizeof *a);
  return a[0] + b[0];
}

//@ requires 2 <= n <= 9;
void counts_bytes(int n) {
  int *a = malloc(n);
  a[n - 1] = 0;
}

//@ requires valid_read_string(s); ensures \result == s[0];
char copy(const char *s) {
  char *own = strdup(s), first = own[0];
  free(own);
  return first;
}
