// What C leaves open about two addresses is open in an annotation too (6.5.8p5, 6.5.9p6, 6.4.5p7).
// expect verify: members=not-proved rows=not-proved objects=not-proved named=not-proved by_case=not-proved
// expect verify: chosen=not-proved strings=not-proved suffix=not-proved apart=not-proved literals=not-proved
// expect verify: distinct=proved end=proved length=proved follow=proved ordered=proved writable=proved

struct S { int a, b; } s;
struct N { struct N *next; long v; };
int m[2][2], x, y;
/*@ predicate same(int *p, int *q) = p == q;
    predicate linked(struct N *p, struct N *q) = p->next == q; */

void members(void) { int *p = &s.a, *q = &s.b; /*@ assert !(p < q); */ }
void rows(void) { int *p = m[0] + 2, *q = m[1]; /*@ assert p != q; */ }
void objects(void) { /*@ assert &x + 1 == &y ==> \false; */ }
void named(void) { /*@ assert !same(&m[0][2], &m[1][0]); */ }
void chosen(void) { /*@ assert (&m[0][2] == &m[1][0] ? 1 : 0) == 0; */ }
//@ ensures \result == 0;
int strings(void) { const char *p = "ab", *q = "ab"; return p == q; }
void suffix(void) { const char *p = "ab", *q = "b"; /*@ assert p + 1 != q; */ }
void apart(void) { const char *p = "ab", *q = "ab"; /*@ assert \separated(p, q); */ }
//@ ensures \result == 0;
int literals(void) { const short *p = (const short[]){1}, *q = (const short[]){1}; return p == q; }

void distinct(void) { short u, v; /*@ assert &u != &v && !same(&x, &y) && &s.a != &s.b; */ }
//@ requires n >= 0 && \valid(a + (0 .. n)); assigns \nothing; ensures \result == a + n + 1;
int *end(int *a, int n) { return a + n + 1; }
//@ ensures \result == 2;
long length(void) { return end(m[0], 1) - m[0]; }
//@ requires \valid(p) && \valid(q) && linked(p, q); ensures \result == q->v;
long follow(struct N *p, struct N *q) { return p->next->v; }
int ordered(void) { return &s.a < &s.b; }
//@ requires \valid(p) && \valid(q) && \separated(p, q); ensures \result == 0;
int writable(char *p, char *q) { return p == q; }

/*@ inductive differ(int *p, int *q) { case c: \forall int *p, *q; p != q ==> differ(p, q); } */
void by_case(void) { /*@ assert differ(&m[0][2], &m[1][0]); */ }
