// A partial sum is greatest if its calls come last.
// expect verify --check-overflow: fits=proved one_more=refuted
int c;
static int next(void) { return c++; }
#define ALL \
  (next() + next() + next() + next() + next() + \
   next() + next() + next() + next() + next())

/*@ requires 0 <= c <= 214748360; */
int fits(void) { return ALL; }

/*@ requires c == 214748361; */
int one_more(void) { return ALL; }
