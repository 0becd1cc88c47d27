// A clause that casts a `void *` also says that the pointer has that type.
// expect verify: add_one=proved right_type=proved wrong_type=not-proved same=proved
// expect verify: as_bytes=not-proved as_bytes_directly=not-proved denied=not-proved overwritten=not-proved

struct counter { int count; };

/*@ requires \valid((struct counter *)context);
    assigns ((struct counter *)context)->count;
    ensures ((struct counter *)context)->count == \old(((struct counter *)context)->count) + 1;
*/
void add_one(void *context) { ((struct counter *)context)->count++; }

/*@ ensures \result == n + 1; */
int right_type(int n) { struct counter c = {n}; add_one(&c); return c.count; }

/*@ ensures \result == n; */
int wrong_type(int n) { add_one(&n); return n; }

/*@ ensures \result == p; */
void *same(int *p) { return p; }

/*@ requires \true; */
void as_bytes(int n) {
  void *v = &n;
before:
  n ^= 1;
  //@ assert *(char *)v == \at(*(char *)v, before);
}

/*@ requires \valid(p); ensures *(char *)p == \old(*(char *)p); */
void as_bytes_directly(int *p) { *p ^= 1; }

/*@ requires \true; */
void denied(int n) {
  void *v = &n;
  //@ assert !\valid((char *)v);
}

/*@ assigns *(char *)v; */
void scribble(void *v);

/*@ ensures \result == n; */
int overwritten(int n) { scribble(&n); return n; }
