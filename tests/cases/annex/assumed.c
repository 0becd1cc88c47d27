// What `docs/undefined.md` takes to be harmless is accepted, and has its plain meaning.
// expect verify: main=proved
// expect explore: 4

#include <stdio.h>

int abs(int n) { return n < 0 ? -n : n; }
inline int one(void) { return 1; }
int count(int n, int a[n]) { return n; }
int enough(int n, int a[static n]) { return a[n - 1]; }

//@ ensures \result == 4;
int main(void) {
  int __reserved = -2, a[1] = {1}, *none = 0, *restrict p = a;
  printf("%x", __reserved);
  return abs(__reserved) + one() + count(0, none + 0) + enough(1, p);
}
