// Variants and measures are found where termination is asked for.
// expect verify: digits=proved triangle=proved sum=proved
// expect verify: skips_zero=not-proved sinks=not-proved

//@ requires n >= 0; terminates \true;
int digits(int n) {
  int count = 0;
  do {
    count++;
    n /= 10;
  } while (n > 0);
  return count;
}

//@ terminates \true;
int triangle(int n) {
  int dots = 0;
  for (int row = 0; row < n; row++)
    for (int column = row; column >= 0; column--)
      dots++;
  return dots;
}

//@ requires n >= 0; terminates \true;
int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }

//@ terminates \true;
void skips_zero(unsigned n) {
  while (n != 0)
    n -= 2;
}

//@ terminates \true;
unsigned sinks(unsigned n) { return n == 0 ? 0 : sinks(n - 2); }
