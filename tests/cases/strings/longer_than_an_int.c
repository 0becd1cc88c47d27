// A text of more than INT_MAX bytes has no length that snprintf could give.
// expect verify: main=not-proved
#include <stdio.h>
int main(void) { snprintf(0, 0, "%*d%d", 2147483647, 1, 1); /*@ assert \false; */ return 0; }
