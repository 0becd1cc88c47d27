// No contract tells of a freed block, a static local, a dangling pointer or a missing result.
// expect verify: reads_freed=not-proved same_ticket=refuted dangles=refuted dangles_in_global=refuted
// expect verify: uses_nothing=refuted called_back=refuted ends=not-proved
#include <stdlib.h>

//@ assigns \nothing;
void drop(int *p) { free(p); }
//@ requires \valid(p);
int reads_freed(int *p) { drop(p); return *p; }

int ticket(void) { static unsigned last; return ++last % 2; }
//@ assigns \nothing;
void skip(void) { (void)(ticket() * 0.5); }
//@ ensures \result != 0;
int same_ticket(void) { int first = ticket(); skip(); return ticket() - first; }

//@ assigns \nothing;
int *own(void) { int cell = 0.5; int *p = &cell; return p; }
int dangles(void) { return own() != 0; }

int *kept;
//@ assigns kept;
void keep(void) { int cell = 0.5; kept = &cell; }
int dangles_in_global(void) { keep(); return kept != 0; }

//@ assigns \nothing;
int sometimes(int n) { if (n > 0.5) return 1; }
int uses_nothing(void) { return sometimes(0); }

void bump(void) { ticket(); }
//@ assigns \nothing;
void indirect(void) { void (*act)(void) = bump; act(); }
//@ ensures \result != 0;
int called_back(void) { int first = ticket(); indirect(); return ticket() - first; }

//@ assigns \nothing;
void spin(void) { for (double d = 1; d > 0; d--) {} }
//@ terminates \true;
void ends(void) { spin(); }
