// A jump back ends the life of a variable-length array that was declared since the label.
// expect verify: after_the_jump=proved before_the_jump=refuted

#include <stdio.h>

/*@ ensures \result == 1; */
int after_the_jump(void) {
  int n;
again:
  n = getchar();
  if (n < 1) goto again;
  int a[n];
  a[n - 1] = 1;
  return a[n - 1];
}

/*@ requires 0 < n < 9; */
void before_the_jump(int n) {
  int *p = 0;
again:;
  int a[n];
  if (p) {
    *p = 1;
    return;
  }
  p = a;
  goto again;
}
