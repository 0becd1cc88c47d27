// No contract tells of a freed block, a static local, a dangling pointer or a missing result.
// expect verify: reads_freed=not-proved same_ticket=refuted dangles=refuted dangles_in_global=refuted
// expect verify: uses_nothing=refuted called_back=refuted ends=not-proved
#include <stdlib.h>

// No proof follows this cast.
int low_byte(int n) { return *(signed char *)&n; }

//@ assigns \nothing;
void drop(int *p) { low_byte(0); free(p); }
//@ requires \valid(p);
int reads_freed(int *p) { drop(p); return *p; }

int ticket(void) { static unsigned last; return ++last % 2; }
//@ assigns \nothing;
void skip(void) { low_byte(ticket()); }
//@ ensures \result != 0;
int same_ticket(void) { int first = ticket(); skip(); return ticket() - first; }

//@ assigns \nothing;
int *own(void) { int cell = low_byte(0); int *p = &cell; return p; }
int dangles(void) { return own() != 0; }

int *kept;
//@ assigns kept;
void keep(void) { int cell = low_byte(0); kept = &cell; }
int dangles_in_global(void) { keep(); return kept != 0; }

//@ assigns \nothing;
int sometimes(int n) { if (low_byte(n)) return 1; }
int uses_nothing(void) { return sometimes(0); }

void bump(void) { ticket(); }
//@ assigns \nothing;
void indirect(void) { void (*act)(void) = bump; low_byte(0); act(); }
//@ ensures \result != 0;
int called_back(void) { int first = ticket(); indirect(); return ticket() - first; }

//@ assigns \nothing;
void spin(void) { while (low_byte(rand())) {} }
//@ terminates \true;
void ends(void) { spin(); }
