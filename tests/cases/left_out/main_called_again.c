// `main` need not start from the initial values if code that is left out can call it.
// expect verify: main=not-proved

int runs;
//@ ensures \result == 0;
int main(void) { return runs; }
int again(void) { *(char *)&runs = 1; return main(); }
