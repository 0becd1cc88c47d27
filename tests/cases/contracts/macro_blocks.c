// expect verify: larger=proved clamped=proved early=proved marked=proved
// expect verify: smaller=refuted skipped=refuted unset=refuted really_repeats=refuted
#include <stdbool.h>
#define SWAP(a, b) do { int kept = a; a = b; b = kept; } while (0)

//@ ensures \result >= a && \result >= b;
int larger(int a, int b) {
  if (a < b) SWAP(a, b);
  return a;
}

//@ ensures \result >= a && \result >= b;
int smaller(int a, int b) {
  if (a > b) SWAP(a, b);
  return a;
}

//@ ensures 0 <= \result <= 9;
int clamped(int n) {
  int r;
  do {
    r = 0;
    if (n < 0) break;
    r = 9;
    if (n > 9) continue;
    r = n;
  } while (false);
  return r;
}

//@ ensures \result == n;
int skipped(int n) {
  int r = 0;
  do {
    if (n > 9) continue;
    r = n;
  } while (0);
  return r;
}

int unset(int n) {
  int r;
  do {
    if (n) break;
    r = 1;
  } while (0);
  return r;
}

//@ requires n >= 0; ensures \result == n;
int early(int n) {
  //@ loop invariant 0 <= i <= n; loop assigns i;
  for (int i = 0;; i++) do {
    if (i == n) return i;
  } while (0);
}

void marked(int n) {
  do {
    n = n / 2;
    //@ assert n == \at(n, LoopEntry) / 2;
  } while (0);
}

//@ ensures \result == 1;
int really_repeats(void) {
  int n = 0;
  do n++; while (n < 2);
  return n;
}
