// A return from a `_Noreturn` function is undefined (6.7.4p8).
// expect verify: returns=refuted leaves=proved

#include <stdlib.h>
_Noreturn void stop(int c) { if (c) exit(1); }
void returns(void) { stop(0); }
void leaves(void) { stop(1); }
