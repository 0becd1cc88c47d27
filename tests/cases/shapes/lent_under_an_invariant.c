// A strong invariant sees each write through a pointer into a union.
// expect verify: h=not-proved
union U { int a; int b; } u;
/*@ strong global invariant I: u.b == 0; */
void set(int *p) { *p = 1; *p = 0; }
/*@ requires \true; */
void h(void) { set(&u.a); }
