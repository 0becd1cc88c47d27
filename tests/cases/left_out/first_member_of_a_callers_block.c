// No code here allocates these types, but a caller may.
// expect verify: denies=not-proved either=not-proved row=not-proved by_name=not-proved
#include <stdlib.h>

struct pair { int first, second; };
struct text { char letters[4]; };

//@ requires \valid(p); ensures !\freeable(&p->first);
void denies(struct pair *p) {}

//@ requires n == 0 || \freeable(&p->first); ensures \result == 0;
int either(struct pair *p, int n) { return n; }

//@ requires \valid(m); ensures !\freeable(m[0]);
void row(long (*m)[3]) {}

//@ requires \valid(t);
void by_name(struct text *t) { char *s = t->letters; /*@ assert !\freeable(s); */ }
