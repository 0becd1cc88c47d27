// Sums that wrap are equal in all orders too.
// expect verify: wraps=proved never_wraps=refuted listed=proved listed_with_weights=refuted
unsigned c;
static unsigned next(void) { return c++; }
#define ALL \
  (next() + next() + next() + next() + next() + \
   next() + next() + next() + next() + next())

/*@ ensures \result == (10 * \old(c) + 45) % 4294967296; */
unsigned wraps(void) { return ALL; }

/*@ ensures \result == 10 * \old(c) + 45; */
unsigned never_wraps(void) { return ALL; }

/*@ ensures \result == (4 * \old(c) + 6) % 4294967296; */
unsigned listed(void) { return next() + next() + next() + next(); }

/*@ ensures \result == (5 * \old(c) + 9) % 4294967296; */
unsigned listed_with_weights(void) { return next() + next() + next() + 2 * next(); }
