// A predicate that takes a pointer reads the present elements, whatever state the array is from.
// expect warning: line 6

int a[2];
//@ predicate zero(int *p) = p[0] == 0;
//@ ensures zero(\old(a));
void f(void) { a[0] = 0; }
