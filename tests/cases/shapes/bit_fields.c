// A bit-field wraps on a store, and holds only the values of its width.
// expect verify: wraps=proved keeps_all=refuted signed_wraps=proved counts=proved in_range=proved
// expect verify: too_narrow=refuted listed=proved promoted=proved beside=proved by_value=proved
// expect verify: main=proved anonymous=proved anonymous_wrong=refuted

int __VERIFIER_nondet_int(void);

struct flags { unsigned mode : 3; int delta : 4; _Bool on : 1; unsigned char low : 2; };
struct flags initial = {9, 12, 2, 7};

/*@ requires \valid(f); ensures \result == v % 8 && f->mode == \result; */
unsigned wraps(struct flags *f, unsigned v) { return f->mode = v; }

/*@ requires \valid(f); ensures \result == v; */
unsigned keeps_all(struct flags *f, unsigned v) { f->mode = v; return f->mode; }

/*@ requires \valid(f) && 8 <= v < 16; ensures \result == v - 16; */
int signed_wraps(struct flags *f, int v) { f->delta = v; return f->delta; }

/*@ requires \valid(f) && f->mode == 7; ensures \result == 0 && f->mode == 2; */
int counts(struct flags *f) { int next = ++f->mode; f->mode += 10; return next; }

int table[8];

/*@ requires \valid_read(f); */
int in_range(struct flags *f) { return table[f->mode]; }

/*@ requires \valid_read(f); */
int too_narrow(struct flags *f) { return table[f->delta]; }

/*@ requires 0 <= v < 100; ensures \result == v % 8 - 1; */
int listed(int v) { struct flags f = {v, 15}; return f.mode + f.delta; }

/*@ ensures \result == 1; */
int promoted(void) { struct flags f = {0}; return f.mode - 1 < 0; }

/*@ requires \valid(f); assigns f->on; ensures f->on == 1 && f->mode == \old(f->mode); */
void beside(struct flags *f) { f->on = 4; }

/*@ ensures \result < 8; */
int by_value(struct flags f) { return f.mode; }

struct point { struct { int x, y; }; union { int tag; char letter; }; };

/*@ requires \valid(p); ensures p->x == 1 && \result == 3; */
int anonymous(struct point *p) { p->x = 1; p->tag = 2; return p->x + p->tag; }

/*@ requires \valid(p); ensures p->y == 1; */
void anonymous_wrong(struct point *p) { p->x = 1; }

/*@ ensures \result == 1 - 4 + 1 + 3; */
int main(void) {
  int sum = initial.mode + initial.delta + initial.on + initial.low;
  __VERIFIER_nondet_int();
  return sum;
}
