// A function that is reached only through a pointer still counts.
// expect verify: main=refuted checked=proved on_leaving=refuted
#include <stdlib.h>

int broken(int n) { return 1 / n; }
//@ ensures \result == n;
int checked(int n) { return n; }
//@ ensures \false;
void on_leaving(void) {}

int main(void) {
  int (*table[])(int) = {checked, broken};
  atexit(on_leaving);
  return table[1](0);
}
