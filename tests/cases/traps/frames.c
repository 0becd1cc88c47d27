// Frames that are inferred, that differ by behavior, and that read what they list.
// expect verify: set=proved neighbour=proved own_cell=refuted sometimes=proved keeps=proved always=refuted
// expect verify: with_local=proved beside_local=proved grow=proved after_unknown=not-proved table_survives=proved
/*@ requires \valid(p); ensures *p == 1; */
void set(int *p) { *p = 1; }
//@ ensures \result == 7;
int neighbour(void) { int a[2] = {0, 7}; set(a); return a[1]; }
//@ ensures \result == 0;
int own_cell(void) { int a[2] = {0, 7}; set(a); return a[0]; }

/*@ requires \valid(p);
    behavior on: assumes go; assigns *p;
    behavior off: assumes !go; assigns \nothing; */
void sometimes(int *p, int go) { int scratch[1] = {1}; if (go) *p = scratch[0]; }
//@ ensures \result == 5;
int keeps(void) { int v = 5; sometimes(&v, 0); return v; }
/*@ requires \valid(p);
    behavior off: assumes !go; assigns \nothing; */
void always(int *p, int go) { *p = 1; }

/*@ ensures \result == 3; */
int with_local(void) { int a[2] = {1, 2}; return a[0] + a[1]; }
/*@ requires \valid(p); ensures \result == *p + 3; */
int beside_local(int *p) { return *p + with_local(); }

struct list { int size; int items[9]; };
/*@ requires \valid(l) && l->size == 0; ensures l->items[8] == \old(l->items[8]); */
void grow(struct list *l) {
  /*@ loop invariant 0 <= l->size <= 8;
      loop assigns l->size, l->items[0 .. l->size - 1]; */
  while (l->size < 8) { l->items[l->size] = 0; l->size++; }
}

int total;
const int primes[3] = {2, 3, 5};
/*@ ensures \true; */
void unknown(void);
//@ ensures \result == 1;
int after_unknown(void) { total = 1; unknown(); return total; }
//@ ensures \result == 5;
int table_survives(void) { unknown(); return primes[2]; }
