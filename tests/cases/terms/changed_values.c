// expect verify: shift=proved shift_both=refuted store=proved store_twice=refuted
// expect verify: push=proved push_forgets=refuted maybe=proved
struct point { int x, y; };
struct stack { int items[4]; int size; };
int table[8];

/*@ requires \valid(p) && p->x < 100;
    ensures *p == { \old(*p) \with .x = \old(p->x) + 1 }; */
void shift(struct point *p) { p->x++; }

/*@ requires \valid(p) && p->x < 100 && p->y < 100;
    ensures *p == { \old(*p) \with .x = \old(p->x) + 1 }; */
void shift_both(struct point *p) { p->x++; p->y++; }

/*@ requires 0 <= i < 8;
    ensures table == { \old(table) \with [i] = v };
    ensures \let t = { table \with [0] = 1, [1] = 2 }; t[0] + t[1] == 3 && t[2] == table[2]; */
void store(int i, int v) { table[i] = v; }

/*@ requires 0 <= i < 8;
    ensures table == { \old(table) \with [i] = v }; */
void store_twice(int i, int v) { table[i] = v; table[0] = v; }

/*@ requires 0 <= s.size < 4;
    ensures \result == { s \with .items[s.size] = v, .size = s.size + 1 }; */
struct stack push(struct stack s, int v) { s.items[s.size++] = v; return s; }

/*@ requires 0 <= s.size < 4;
    ensures \result == { s \with .items[s.size] = v, .size = s.size + 1 }; */
struct stack push_forgets(struct stack s, int v) { s.size++; return s; }

/*@ ensures \result == (c ? { p \with .y = 0 } : p);
    ensures { p \with .y = 7 }.y == 7 && { p \with .y = 7 }.x == p.x; */
struct point maybe(struct point p, int c) { if (c) p.y = 0; return p; }
