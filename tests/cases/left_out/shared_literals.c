// Two `const` literals may be one object (6.5.2.5p7), also outside a function.
// expect verify: main=not-proved

const int *p = (const int[]){1}, *q = (const int[]){1};
//@ ensures \result == 1;
int main(void) { return p != q; }
