// A union can be copied anywhere once one of its members has a value.
// expect verify: kept=proved no_member=not-proved no_tag=not-proved in_a_list=proved

struct value { int tag; union { int small; long wide; } as; };
struct value last;

/*@ ensures last.as.small == n; */
void kept(int n) { struct value v; v.tag = 0; v.as.small = n; last = v; }

/*@ requires \true; */
int no_member(void) { struct value v; v.tag = 0; last = v; return last.as.small; }

/*@ requires \true; */
int no_tag(int n) { struct value v; v.as.small = n; last = v; return last.tag; }

/*@ ensures \result == n; */
int in_a_list(int n) {
  struct value v;
  v.tag = 0;
  v.as.small = n;
  struct value both[2] = {v, v};
  return both[1].as.small;
}
