// The counter lies in memory, and the rest of that stays as it was.
// expect verify: sum=proved apart=proved may_alias=refuted
static int next(int *c) { return (*c)++; }
#define ALL \
  (next(c) + next(c) + next(c) + next(c) + next(c) + \
   next(c) + next(c) + next(c) + next(c) + next(c))

/*@ requires \valid(c); assigns *c; ensures \result == 10 * \old(*c) + 45 && *c == \old(*c) + 10; */
int sum(int *c, int *other) { return ALL; }

/*@ requires \valid(c) && \valid(other) && \separated(c, other); ensures *other == \old(*other); */
int apart(int *c, int *other) { return ALL; }

/*@ requires \valid(c) && \valid(other); ensures *other == \old(*other); */
int may_alias(int *c, int *other) { return ALL; }
