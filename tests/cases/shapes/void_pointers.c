// A `void *` must be cast back to the type that it came from.
// expect verify: round_trip=proved as_another=not-proved in_a_struct=proved by_kind=proved
// expect verify: wrong_kind=not-proved null=proved past_the_end=refuted first_member=not-proved
// expect verify: distinct=proved received=not-proved outlives=refuted from_table=proved
// expect verify: in_a_loop=proved

struct pair { int first, second; };
struct item { int kind; void *data; };

void swap(void *a, void *b) { int *p = a, *q = b, kept = *p; *p = *q; *q = kept; }

/*@ ensures \result == y; */
int round_trip(int x, int y) { swap(&x, &y); return x; }

/*@ ensures \result == x; */
long as_another(long x, long y) { swap(&x, &y); return x; }

/*@ ensures \result == n; */
int in_a_struct(int n) {
  struct pair p = {0, n};
  struct item it = {0, &p};
  return ((struct pair *)it.data)->second;
}

long value(struct item it) { return it.kind ? *(long *)it.data : *(int *)it.data; }

/*@ ensures \result == (wide ? 2 : 1); */
long by_kind(int wide) {
  int one = 1;
  long two = 2;
  struct item it = {wide, wide ? (void *)&two : &one};
  return value(it);
}

/*@ requires \true; */
long wrong_kind(int wide) { int one = 1; struct item it = {wide, &one}; return value(it); }

/*@ ensures \result == 1; */
int null(void) { int *p = 0; void *v = p; return v == 0 && (int *)v == 0; }

/*@ requires \true; */
int past_the_end(void) { int a[2] = {0}; void *v = a + 1; return ((int *)v)[1]; }

/*@ ensures \result == 0; */
int first_member(int n) { struct pair p = {n}; return (void *)&p == (void *)&p.first; }

/*@ ensures \result == 0; */
int distinct(int n) { long m = 0; return (void *)&n == (void *)&m; }

/*@ requires v != \null; */
int received(void *v) { return *(int *)v; }

/*@ requires \true; */
int outlives(int n) { void *v; { int x = n; v = &x; } return v != 0; }

int count;
void *const table[] = {&count, 0};

/*@ ensures \result == count; */
int from_table(void) { return *(int *)table[0]; }

void bump(void *context) { *(int *)context = 1; }

/*@ ensures \result == 5; */
int in_a_loop(int n) {
  int touched = 0, kept[1] = {5};
  for (int i = 0; i < n; i++) bump(&touched);
  return kept[0];
}
