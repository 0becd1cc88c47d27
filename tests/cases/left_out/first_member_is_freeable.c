// The first member of a block lies at its start, so nothing may prove that it cannot be freed.
// expect verify: denies=not-proved implies=not-proved by_name=not-proved by_case=not-proved
// expect verify: both=not-proved first_row=not-proved
// expect verify: affirms=proved affirms_by_name=proved
#include <stdlib.h>

struct pair { int first, second; };

//@ requires \freeable(s);
void denies(struct pair *s) { /*@ assert !\freeable(&s->first); */ }

//@ requires \freeable(s);
void implies(struct pair *s) { int *p = &s->first; /*@ assert \freeable(p) ==> \false; */ }

//@ requires \freeable(p);
void affirms(int *p) { free(p); }

//@ predicate owned(int *p) = \freeable(p);

//@ requires \freeable(s);
void by_name(struct pair *s) { /*@ assert !owned(&s->first); */ }

//@ requires \freeable(s); behavior first: assumes \freeable(&s->first); ensures \result == 2;
int by_case(struct pair *s) { return 1; }

//@ requires owned(p);
void affirms_by_name(int *p) { free(p); }

//@ requires \freeable(s) && \freeable(&s->first); ensures \result == 2;
int both(struct pair *s) { return 1; }

//@ requires \freeable(rows) && \freeable(&rows[0][0]); ensures \result == 2;
int first_row(int (*rows)[3]) { return 1; }
