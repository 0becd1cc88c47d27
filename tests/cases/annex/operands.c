// A zero divisor and a bad shift count even if the result is not used (6.5.5p5, 6.5.7p3-4).
// expect verify: divisor=refuted times_zero=refuted width=refuted negative=refuted
// expect explore --entry divisor: undefined
// expect explore --entry times_zero: undefined
// expect explore --entry width: undefined
// expect explore --entry negative: undefined

void divisor(void) { int z = 0; (void)(1 % z); }
void times_zero(void) { int z = 0; 0 * (1 / z); }
void width(void) { int m = 1; m >>= 32; }
void negative(void) { int m = -1; m <<= 0; }
