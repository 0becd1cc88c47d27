// The call writes another member than the one that is read.
// expect order: not-independent

union word { int number; unsigned char bytes[4]; } w;
int set(int n) { w.number = n; return 0; }

int first(int n) { return n == 123456789 ? w.bytes[0] + set(n) : 0; }
