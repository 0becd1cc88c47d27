// A pointer into a union may be lent to a call that cannot reach the union otherwise.
// expect verify: lends=proved stale=not-proved reads_only=proved kept=not-proved
// expect verify: two_members=not-proved also_by_name=not-proved stored=not-proved
// expect verify: claims_apart=not-proved punned=unknown

union word { int number; unsigned bits; };

void set(int *p, int n) { *p = n; }
int get(int *p) { return *p; }

/*@ requires \valid(w); ensures w->number == 3; */
void lends(union word *w) { set(&w->number, 3); }

/*@ requires \valid(w) && w->bits == 0; ensures w->bits == 0; */
void stale(union word *w) { set(&w->number, 3); }

/*@ requires \valid(w); assigns \nothing; ensures \result == w->number; */
int reads_only(union word *w) { return get(&w->number); }

/*@ requires \valid(w) && w->bits == 0; ensures w->bits == 0; */
void kept(union word *w) { int *p = &w->number; *p = 3; }

unsigned both(int *p, unsigned *q) { *q = 0; *p = 1; return *q; }

/*@ requires \valid(w); ensures \result == 0; */
unsigned two_members(union word *w) { return both(&w->number, &w->bits); }

union word shared;
unsigned peeks(int *p) { shared.bits = 0; *p = 1; return shared.bits; }

/*@ ensures \result == 0; */
unsigned also_by_name(void) { return peeks(&shared.number); }

int *last;
void remember(int *p) { last = p; }

/*@ ensures shared.bits == 0; */
void stored(void) { remember(&shared.number); shared.bits = 0; *last = 1; }

/*@ requires \valid(w); ensures \separated(&w->number, &w->bits); */
void claims_apart(union word *w) {}

/*@ requires n >= 0; ensures \result == n; */
unsigned punned(int n) { union word w; w.number = n; return w.bits; }
