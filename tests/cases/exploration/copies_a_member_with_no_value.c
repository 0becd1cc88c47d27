// The copy is defined, but a caller would take every member to have a value.
// expect verify: f=not-proved

struct S {int a,b;} g;
//@ ensures \true;
void f(void){ struct S t; t.a = 1; g = t; }
int main(void){ f(); return g.b; }
