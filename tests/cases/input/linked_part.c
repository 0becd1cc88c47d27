//@ requires 0 <= n <= 100; ensures \result == 2 * n;
int twice(int n) { return n + n; }
