// A call that never returns may come last, so it hides no fault of another.
// expect verify: hidden=not-proved safe=proved
int c;
static int next(void) { return c++; }
/*@ assigns c; ensures \false; */
int hang(void) { for (;;) c = 0; }
static int share(void) { return 100 / (c++ - 9); }
#define ALL \
  (1 * next() + 2 * next() + 3 * next() + 4 * next() + 5 * next() + \
   6 * next() + 7 * next() + 8 * next() + 9 * next())

/*@ requires c == 0; */
int hidden(void) { return hang() + share() + ALL; }

/*@ requires c == 10; */
int safe(void) { return share() + ALL; }
