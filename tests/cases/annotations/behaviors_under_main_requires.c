// Only the main `requires` is assumed for `complete` and `disjoint`.
// expect verify: overlap=not-proved gap=not-proved fine=proved

/*@ behavior a: assumes x > 0; requires x < 0;
    behavior b: assumes x >= 0;
    disjoint behaviors; */
void overlap(int x) {}

/*@ behavior a: assumes x > 0;
    behavior b: assumes x <= 0; requires x > 0;
    complete behaviors a; */
void gap(int x) {}

/*@ requires x != 0;
    behavior a: assumes x > 0; requires \valid(p);
    behavior b: assumes x < 0;
    complete behaviors; disjoint behaviors; */
void fine(int x, int *p) { if (x > 0) *p = 1; }
