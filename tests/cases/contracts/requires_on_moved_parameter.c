// A `requires` reads the parameter as it was passed, though the body moves it.
// expect verify: skip=proved

//@ requires \valid_read(s + (0 .. 1)) && *s != 0; ensures \result == s + 1;
const char *skip(const char *s) { s++; return s; }
