// Each bound is met by just one of the 3,628,800 orders.
// expect verify: tight=proved but_left_to_right=refuted but_right_to_left=refuted
int c;
static int next(void) { return c++; }
#define ALL \
  (1 * next() + 2 * next() + 3 * next() + 4 * next() + 5 * next() + \
   6 * next() + 7 * next() + 8 * next() + 9 * next() + 10 * next())

/*@ ensures 165 <= \result - 55 * \old(c) <= 330; */
int tight(void) { return ALL; }

/*@ ensures \result - 55 * \old(c) < 330; */
int but_left_to_right(void) { return ALL; }

/*@ ensures \result - 55 * \old(c) > 165; */
int but_right_to_left(void) { return ALL; }
