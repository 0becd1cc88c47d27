// The invariant turns false as the local dies, with no store.
// expect verify: f=not-proved

int g; int *p = &g;
//@ strong global invariant ok: \valid(p);
//@ assigns p;
void f(void){ int x = 0; p = &x; }
int main(void){ f(); *p = 1; return 0; }
