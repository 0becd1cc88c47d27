// A logic function sees each write through a pointer into a union.
// expect verify: h=not-proved
union U { int a; int b; } u;
/*@ logic integer B = u.b; */
void set(int *p) { *p = 1; /*@ assert B == 0; */ }
/*@ requires \true; */
void h(void) { u.b = 0; set(&u.a); }
