// Missing results, termination and exits.
// expect verify: sign=proved uses_sign=proved partial=proved uses_gap=refuted forgets=refuted
// expect verify: ends=proved may_not_end=not-proved leaves=proved wrong_status=refuted through_helper=refuted
#include <stdlib.h>
//@ ensures \result == (n > 0 ? 1 : 0);
int sign(int n) { if (n > 0) return 1; else if (n <= 0) return 0; }
//@ ensures \result <= 1;
int uses_sign(int n) { return sign(n); }
//@ ensures n > 0 ==> \result == 1;
int partial(int n) { if (n > 0) return 1; }
int uses_gap(int n) { return partial(n); }
//@ ensures \result == 0;
int forgets(int n) { if (n) return 0; }
//@ terminates \true;
void ends(int n) { /*@ loop variant n; */ while (n > 0) n--; }
//@ terminates \true;
void may_not_end(int n) { while (n) {} }
//@ exits \exit_status == 2 && n < 0;
void leaves(int n) { if (n < 0) exit(2); }
//@ exits \exit_status == 2;
void wrong_status(int n) { if (n < 0) exit(3); }
static void stop(void) { exit(1); }
//@ exits \false;
void through_helper(int n) { if (n) stop(); }
