// A call that never returns must not hide a fault in a sibling that may run first.
// expect verify: beside=refuted before=proved conflicting=refuted after_exit=proved beside_exit=refuted own=refuted
#include <stdlib.h>
int x;
/*@ assigns \nothing; ensures \false; */
int spin(void) { for (;;) {} }
/*@ assigns x; ensures \false; */
int spin_on_x(void) { for (;;) x = 1; }
/*@ requires n > 0; assigns \nothing; ensures n > 0 && \result == 0; */
int positive(int n) { return 0; }
int quit(void) { exit(1); }

int beside(void) { x = 0; return spin() + 1 / x; }
int before(void) { x = 0; return spin() && 1 / x; }
int conflicting(void) { x = 0; return spin_on_x() + 1 / x; }
int after_exit(int n) { if (n == 0) exit(1); return 1 / n; }
int beside_exit(void) { x = 0; return quit() + 1 / x; }
int own(int n) { return positive(n) + positive(n); }
