// With more than twelve such calls, a true bound stays open.
// expect verify: sum=unknown count=proved
int c;
static int next(void) { return c++; }
#define ALL \
  (next() + next() + next() + next() + next() + next() + next() + \
   next() + next() + next() + next() + next() + next())

/*@ ensures \result == 13 * \old(c) + 78; */
int sum(void) { return ALL; }

/*@ ensures c == \old(c) + 13; */
int count(void) { return ALL; }
