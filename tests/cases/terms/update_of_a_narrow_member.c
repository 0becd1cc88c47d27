// An updated member holds only values of its type.
// expect verify: f=not-proved
struct S { unsigned char c; };
//@ ensures {s \with .c = 300}.c == 300;
void f(struct S s) { }
