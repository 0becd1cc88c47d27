// A write through a pointer into a union shows in the other members at an exit.
// expect verify: h=not-proved
#include <stdlib.h>
union U { int a; int b; } u;
void die(int *p) { *p = 1; exit(0); }
/*@ exits u.b == 0; */
void h(void) { u.b = 0; die(&u.a); }
