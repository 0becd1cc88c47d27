// A write to one member of a union gives the others any value.
// expect verify: same_member=proved stale=not-proved through_array=not-proved nested=not-proved
// expect verify: neighbours=proved copied=proved listed=proved listed_other=not-proved
// expect verify: set_number=proved after_the_contract=not-proved writes_another=not-proved
// expect verify: in_a_loop=not-proved fills=proved unsequenced=not-proved main=not-proved

union value { int number; unsigned char bytes[4]; struct { short low, high; } halves; };
struct box { int tag; union { union value inner; long wide; } as; };

/*@ ensures \result == n; */
int same_member(int n) { union value v; v.bytes[0] = 1; v.number = n; return v.number; }

/*@ requires \valid(v) && v->number == 0; ensures v->number == 0; */
void stale(union value *v) { v->halves.low = 1; }

/*@ requires \valid(v) && v->number == 0 && 0 <= i < 4; ensures v->number == 0; */
void through_array(union value *v, int i) { v->bytes[i]++; }

/*@ requires \valid(b) && b->as.wide == 0; ensures b->as.wide == 0; */
void nested(struct box *b) { b->as.inner.halves.high = 1; }

/*@ requires \valid(b + (0 .. 1));
    assigns b[0].as.inner.halves.low;
    ensures b[0].as.inner.halves.high == \old(b[0].as.inner.halves.high);
    ensures b[0].tag == \old(b[0].tag) && b[1].as.wide == \old(b[1].as.wide);
*/
void neighbours(struct box *b) { b->as.inner.halves.low = 1; }

/*@ ensures \result == n; */
long copied(long n) { struct box a, b; a.tag = 1; a.as.wide = n; b = a; return b.as.wide; }

/*@ ensures \result == n; */
int listed(short n) { union value v = {.halves = {n}}; return v.halves.low + v.halves.high; }

/*@ ensures \result == 0; */
int listed_other(short n) { struct box b = {1, {.wide = n}}; return b.as.inner.number; }

/*@ requires \valid(v); assigns v->number; ensures v->number == n; */
void set_number(union value *v, int n) { v->number = n; }

/*@ requires \valid(v) && v->bytes[0] == 0; ensures v->bytes[0] == 0; */
void after_the_contract(union value *v) { set_number(v, 1); }

/*@ requires \valid(b); assigns b->as.inner.number; */
void writes_another(struct box *b) { b->as.wide = -1; }

/*@ requires \valid(v) && v->number == 0; ensures v->number == 0; */
void in_a_loop(union value *v) {
  //@ loop invariant 0 <= i; loop assigns i, v->bytes[0 .. 3];
  for (int i = 0; i < 4; i++) v->bytes[i] = 1;
}

/*@ requires \valid(v); ensures v->bytes[3] == 1; */
void fills(union value *v) {
  //@ loop invariant 0 <= i <= 4 && (i > 0 ==> v->bytes[i - 1] == 1);
  for (int i = 0; i < 4; i++) v->bytes[i] = 1;
}

/*@ requires \valid(v); */
int unsequenced(union value *v) { return (v->number = 1) + v->bytes[0]; }

union value start = {258};
int __VERIFIER_nondet_int(void);

/*@ ensures \result == 0; */
int main(void) { return __VERIFIER_nondet_int() ? start.bytes[0] : 0; }
