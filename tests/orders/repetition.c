// A loop or a recursion that cannot be followed is some function of what it reads.

static unsigned seed, best;

static unsigned digits(unsigned n) {
  unsigned count = 0;
  for (; n > 0; n /= 10)
    count++;
  if (count > best)
    best = count;
  return count;
}

static unsigned stir(unsigned rounds) {
  for (unsigned i = 0; i < rounds; i++)
    seed = seed * 3 + 1;
  return seed;
}

static unsigned thrice(void) {
  for (int i = 0; i < 3; i++)
    seed += 2;
  return seed & 1;
}

static unsigned depth(unsigned n) { return n == 0 ? 0 : 1 + depth(n / 2); }

static unsigned deepest(unsigned n) {
  unsigned found = depth(n);
  if (found > best)
    best = found;
  return found;
}

unsigned loop_reads_argument(unsigned a, unsigned b) { return digits(a) - digits(b); } // independent
unsigned loop_twice(unsigned n) { return stir(n) + stir(n); } // independent
unsigned loop_reads_state(unsigned n) { return stir(n) - stir(n); } // dependent
unsigned known_rounds(void) { return thrice() - thrice(); } // independent
unsigned recursion_reads_argument(unsigned a, unsigned b) { return deepest(a) - deepest(b); } // independent
unsigned recursion_beside_read(unsigned a) { return deepest(a) - best; } // dependent

static unsigned take(void) { return seed > 0 ? seed-- : 0; }

unsigned late_round(unsigned n) {
  unsigned sum = 0;
  for (unsigned i = 0; i < n; i++) {
    seed = i == 40;
    sum += take() - take(); // dependent
  }
  return sum;
}

unsigned no_round(unsigned n) {
  unsigned sum = 0;
  for (unsigned i = 0; i < n; i++) {
    seed = 0;
    sum += take() - take(); // independent
  }
  return sum;
}

//@ requires n < 5 && seed == 0;
unsigned deeper_call(unsigned n) {
  unsigned here = take() - take(); // dependent
  seed = 1;
  return n == 0 ? here : deeper_call(n - 1);
}
