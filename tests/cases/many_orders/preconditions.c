// Each call owes its precondition wherever it comes in the order.
// expect verify: has_room=proved one_short=refuted
int c;
/*@ requires c < 100; assigns c; ensures c == \old(c) + 1 && \result == \old(c); */
int next(void) { return c++; }
#define ALL \
  (next() + next() + next() + next() + next() + \
   next() + next() + next() + next() + next())

/*@ requires c <= 90; */
int has_room(void) { return ALL; }

/*@ requires c <= 91; */
int one_short(void) { return ALL; }
