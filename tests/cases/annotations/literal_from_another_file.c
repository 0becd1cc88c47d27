// A received pointer may lead into a literal that shares its end with one of this file (6.4.5p7).
// expect verify: f=not-proved

//@ requires \valid_read(p + (0 .. 9)); ensures \result == 0;
int f(const char *p) { return p + 8 == "a"; }
