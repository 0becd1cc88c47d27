// One function for each kind of fact about numbers.
// expect verify: slope=proved phases=proved wrapping=proved member=proved root=proved
// expect verify: three_cells=proved weighted_sum=proved

//@ requires laps >= 0; ensures \result == laps / 3;
int slope(int laps) {
  int timed = 0, left = 3;
  for (int lap = 0; lap < laps; lap++)
    if (--left == 0) {
      left = 3;
      timed++;
    }
  return timed;
}

//@ requires 0 <= steps <= 900; ensures 0 <= \result <= 100;
int phases(int steps) {
  int height = 0;
  for (int step = 0; step < steps; step++) {
    if (step < 100)
      height++;
    else if (step >= 800)
      height--;
  }
  return height;
}

//@ ensures \result == (unsigned)(start + 3 * n);
unsigned wrapping(unsigned start, unsigned n) {
  for (unsigned i = 0; i < n; i++)
    start += 3;
  return start;
}

struct stack { int items[64]; int top; };

//@ requires \valid(s) && 0 <= s->top <= 64; ensures \result == \old(s->top);
int member(struct stack *s) {
  int taken = 0;
  while (s->top > 0) {
    s->items[--s->top] = 0;
    taken++;
  }
  return taken;
}

//@ requires n >= 0; ensures \result * \result <= n < (\result + 1) * (\result + 1);
long root(int n) {
  long low = 0, high = n + 1L;
  while (low + 1 < high) {
    long middle = (low + high) / 2;
    if (middle * middle <= n)
      low = middle;
    else
      high = middle;
  }
  return low;
}

//@ requires \valid_read(a + (0..2)); ensures \result == a[0] + a[1] + a[2];
long three_cells(const int *a) {
  long total = 0;
  for (int i = 0; i < 3; i++)
    total += a[i];
  return total;
}

//@ requires a + 2 * b + 3 * c >= 5 * d; ensures \result >= 0;
int weighted_sum(int a, int b, int c, int d, int n) {
  while (n-- > 0) {
    if (n % 2) {
      a += 6;
      d++;
    } else {
      b += 3;
      c -= 2;
    }
  }
  return a + 2 * b + 3 * c - 5 * d;
}
