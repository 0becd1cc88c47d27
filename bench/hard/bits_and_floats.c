// Multiplication in bit-vectors and in floating point.
/*@ ensures \result == a * b % 4294967296; */
unsigned mul(unsigned a, unsigned b) { return (a & b) * (a | b) + (a & ~b) * (~a & b); }
/*@ ensures \result == x; */
unsigned long inv(unsigned long x) { x ^= x >> 33; x *= 0xff51afd7ed558ccdUL; x ^= x >> 33; x ^= x >> 33; x *= 0x4f74430c22a54005UL; x ^= x >> 33; return x; }
/*@ requires 1 <= a <= 100 && 1 <= b <= 100; ensures \result >= 0; */
double f(double a, double b) { return (a * a + b * b) / (a * b) - 1.9999999; }
/*@ requires 0 <= x <= 1000; ensures \result * \result <= x + 0.001; */
double root(double x) { double g = x / 2 + 1; for (int i = 0; i < 20; i++) g = (g + x / g) / 2; return g; }
