// The pointers are equal, but a caller may not use one for the other.
// expect verify: f=not-proved

int m[2][2]; int *p;
//@ assigns p; ensures p == &m[1][0];
void f(void){ p = &m[0][2]; }
int main(void){ f(); *p = 1; return 0; }
