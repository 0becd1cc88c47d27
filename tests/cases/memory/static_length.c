// A parameter with `static` is owed an array of that length, and may rely on it (6.7.6.3p7).
// expect verify: last=proved enough=proved short_one=refuted null=refuted

//@ ensures \result == a[2];
int last(const int a[static 3]) { return a[2]; }
int ignore(int a[static 3]) { return 0; }

int enough(void) { int a[4] = {0}; return last(a + 1) + ignore(a); }
int short_one(void) { int a[4] = {0}; return ignore(a + 2); }
int null(void) { return ignore(0); }
