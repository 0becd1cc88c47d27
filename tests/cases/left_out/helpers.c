// A helper with no contract is judged where it is called, also if its caller is left out.
// expect verify: main=unknown clean=proved careless=refuted
#include <stdio.h>
#include <stdlib.h>

void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }
int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
int ratio(int a, int b) { return a / b; }
int scaled(int n) { return *(signed char *)&n; }

//@ ensures \result == 2;
int clean(void) { return ratio(4, 2); }
int careless(void) { return ratio(1, scaled(0)); }

int main(void) {
  int pair[2] = {2, 1};
  swap(pair, pair + 1);
  qsort(pair, 2, sizeof *pair, compare);
  return ratio(pair[0], pair[1]);
}
