// A struct may be copied with some members unset, but not with all (6.3.2.1p2).
// expect verify: nothing=not-proved half=proved

struct S { int a, b; };
void nothing(void) { struct S s; struct S t = s; }
void half(void) { struct S s; s.a = 1; struct S t = s; }
