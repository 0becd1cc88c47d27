// `true` and `false` say what they mean, though they are numbers.
// expect warning: none

#include <stdbool.h>
//@ requires true; ensures \result || false; ensures x < 0 ==> \result;
bool f(int x) { return true; }
