// A contract in one file serves a caller in another.
// expect verify linked_part.c: twice=proved main=proved wrong=refuted

int twice(int n);
//@ ensures \result == 4;
int main(void) { return twice(2); }
//@ ensures \result == 5;
int wrong(void) { return twice(2); }
