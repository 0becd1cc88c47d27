// Two choices have the same outcomes in either order, but two runs of a loop of choices need not agree.
// expect order --entry plain: independent
// expect order --entry counted: not-independent

int g;
int plain(void) { return __VERIFIER_nondet_bool() - __VERIFIER_nondet_bool(); }

int rounds(int n) { return n > 0 && __VERIFIER_nondet_bool() ? 1 + rounds(n - 1) : 0; }
int set(int to) { return g = to; }
int counted(void) { return set(rounds(3)) + set(rounds(3)); }
