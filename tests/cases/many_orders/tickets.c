// Ten calls take the next ten numbers, whichever takes which.
// expect verify: sum=proved wrong_sum=refuted with_reads=proved reads_are_not_late=not-proved
int c;
static int next(void) { return c++; }
#define ALL \
  (next() + next() + next() + next() + next() + \
   next() + next() + next() + next() + next())

/*@ ensures \result == 10 * \old(c) + 45 && c == \old(c) + 10; */
int sum(void) { return ALL; }

/*@ ensures \result == 10 * \old(c) + 44; */
int wrong_sum(void) { return ALL; }

/*@ ensures 45 <= \result - 12 * \old(c) <= 65; */
int with_reads(void) { return c + ALL + c; }

/*@ ensures \result - 12 * \old(c) < 65; */
int reads_are_not_late(void) { return c + ALL + c; }
