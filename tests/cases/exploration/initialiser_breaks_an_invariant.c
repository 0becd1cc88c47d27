// The second pass through the declaration stores 5 where the invariant looks.
// expect verify: main=not-proved

int g; int *p = &g;
//@ strong global invariant ok: *p == 0;
int main(void){ int n = 0; goto d;
 again: n = 5; d:; int x = n;
 if (n == 0) { p = &x; goto again; }
 p = &g; return 0; }
