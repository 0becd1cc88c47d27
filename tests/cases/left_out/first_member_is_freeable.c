// The first member of a block lies at its start, so nothing may prove that it cannot be freed.
// expect verify: denies=not-proved implies=not-proved affirms=proved
#include <stdlib.h>

struct pair { int first, second; };

//@ requires \freeable(s);
void denies(struct pair *s) { /*@ assert !\freeable(&s->first); */ }

//@ requires \freeable(s);
void implies(struct pair *s) { int *p = &s->first; /*@ assert \freeable(p) ==> \false; */ }

//@ requires \freeable(p);
void affirms(int *p) { free(p); }
