// expect verify: inlined=proved inlined_wrongly=refuted by_contract=proved insist=proved
// expect verify: wrong_status=refuted spared=proved not_spared=refuted in_an_operand=proved
// expect verify: in_some_order=refuted says_nothing=proved knows_nothing=unknown aborts=proved
// expect verify: either_first=refuted
#include <stdlib.h>

int errors;

static void fail(int status) { errors = 1; exit(status); }

//@ exits x < 0 && \exit_status == 2 && errors == 1; ensures \result >= 0;
int inlined(int x) { if (x < 0) fail(2); return x; }

//@ exits errors == \old(errors);
int inlined_wrongly(int x) { if (x < 0) fail(2); return x; }

//@ assigns errors; exits !ok && \exit_status == 3 && errors == 1; ensures ok && \result == 0;
int insist(int ok) { if (!ok) fail(3); return 0; }

//@ exits x == 0 && \exit_status == 3 && errors == 1;
int by_contract(int x) { insist(x != 0); return 10 / x; }

//@ exits \exit_status == 1;
void wrong_status(int x) { insist(x); }

//@ requires x > 0; assigns errors; exits \false;
void spared(int x) { insist(x); }

//@ requires x >= 0; assigns errors; exits \false;
void not_spared(int x) { insist(x); }

//@ exits (x == 0 || y == 0) && \exit_status == 3;
int in_an_operand(int x, int y) { return insist(x) + (y ? 1 : (exit(3), 0)); }

//@ exits x == 0 ==> \exit_status == 3;
int in_some_order(int x, int y) { return insist(x) + (y ? 1 : (exit(4), 0)); }

//@ assigns \nothing;
void says_nothing(int x) { if (x) exit(5); }

//@ exits \exit_status == 5;
void knows_nothing(int x) { says_nothing(x); }

//@ exits \exit_status != 0;
void aborts(int x) { x ? abort() : exit(1); }

//@ exits x == 0 ==> \exit_status == 3;
int either_first(int x, int y) { return (x ? 1 : (exit(3), 0)) + (y ? 1 : (exit(4), 0)); }
