// An lvalue must designate an object, even if its value is not used (6.3.2.1p1, 6.5.3.2p4, 7.1.4).
// expect verify: discarded=refuted whole=refuted member=refuted row=refuted printed=refuted
// expect explore --entry discarded: undefined
// expect explore --entry whole: undefined
// expect explore --entry member: undefined
// expect explore --entry row: undefined
// expect explore --entry printed: undefined

#include <stdio.h>
struct s { int a[2]; };

void discarded(void) { int *p = 0; (void)*p; }
void whole(void) { struct s *p = 0; *p; }
void member(void) { struct s *p = 0; int *q = p->a; }
void row(void) { int (*p)[2] = 0; int *q = *p; }
void printed(void) { char *p = 0; puts(p); }
