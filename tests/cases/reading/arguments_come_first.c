// All arguments of scanf are evaluated before it stores anything, and each of them once.
// expect verify: old_index=proved new_index=not-proved once=proved even_if_it_fails=proved two_values=refuted
#include <stdio.h>

//@ ensures \result == 0;
int old_index(void) {
  int a[2] = {0, 0}, i = 0;
  scanf("%d %d", &i, &a[i]);
  return a[1];
}

//@ ensures \result == 0;
int new_index(void) {
  int a[2] = {0, 0}, i = 0;
  scanf("%d %d", &i, &a[i]);
  return i == 0 ? 0 : a[0];
}

//@ ensures \result == 1;
int once(void) {
  int a[2], i = 0;
  scanf("%d", &a[i++]);
  return i;
}

//@ ensures \result == 1;
int even_if_it_fails(void) {
  int a[2], i = 0;
  return scanf("%d", &a[i++]) == 1 ? i : i;
}

//@ ensures \result == 1;
int two_values(void) {
  int a, b;
  scanf("%d", &a);
  scanf("%d", &b);
  return a == b;
}
