// Each function gets its own verdict, and what nothing uses costs nothing.
// expect verify: next=proved wrong=refuted half=unknown wrong_half=refuted main=unknown
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int word;
char *bytes = (char *)&word;

// No proof follows this cast.
int low_byte(int n) { return *(signed char *)&n; }

//@ requires n < 100; ensures \result > n;
int next(int n) { return n + 1; }
//@ ensures \result > n;
int wrong(int n) { return n; }
//@ requires n == 4; ensures \result == 2;
int half(int n) { return low_byte(n) / 2; }
//@ requires n == 4; ensures \result == 3;
int wrong_half(int n) { return low_byte(n) / 2; }

int main(void) {
  int n = 0;
  scanf("%d", &n);
  return n < 100 ? next(n) : low_byte(n);
}
