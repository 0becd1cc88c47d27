// Globals start as zeros only as far as their bounds go.
// expect verify: main=not-proved <globals>=not-proved

int large[100], small[2];
//@ strong global invariant outside: small[5] == 0;
int main(void) { /*@ assert large[100] == 0; */ return 0; }
