// An object may not be read through a pointer to another type (6.5p7).
// expect file: not-proved
// expect explore --entry narrower: undefined

void narrower(void) { int x = 1; *(short *)&x; }
