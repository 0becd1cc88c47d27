// The library knows nothing of a strong invariant.
// expect verify: rename_it=not-proved
#include <string.h>

char name[4] = "ab";
//@ strong global invariant starts_with_a: name[0] == 'a';

//@ requires \true;
void rename_it(void) { strcpy(name, "cd"); }
