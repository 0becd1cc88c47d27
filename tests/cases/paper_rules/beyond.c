// What the paper cannot state is unknown under its rules, and never skipped.
// expect verify --rules paper: counted=not-proved inlines=not-proved loops=not-proved plain=proved
// expect verify: counted=proved inlines=proved loops=proved plain=proved
int count;
//@ ensures count == \old(count) + 1;
void counted(void) { count++; }
int twice(int n) { return n + n; }
//@ ensures \result == 4;
int inlines(void) { return twice(2); }
//@ ensures \result >= 0;
int loops(int n) { while (n < 0) n++; return n; }
//@ ensures \result == a + 1;
int plain(int a) { int b = a + 1; return b; }
