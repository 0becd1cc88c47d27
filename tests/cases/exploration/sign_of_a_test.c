// A test of ctype.h that holds may give a negative number.
// expect verify: f=not-proved
#include <ctype.h>
//@ ensures \result == 1;
int f(void) { return isalpha('a') > 0; }
