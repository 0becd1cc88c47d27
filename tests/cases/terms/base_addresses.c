// expect verify: count=proved apart=proved not_apart=refuted members=not-proved strangers=refuted
/*@ requires \base_addr(first) == \base_addr(last) && first <= last && \valid_read(first + (0 .. last - first - 1));
    ensures \result == last && \base_addr(\result) == \base_addr(first); */
const int *count(const int *first, const int *last) {
  const int *p = first;
  //@ loop invariant \base_addr(p) == \base_addr(first) && first <= p <= last; loop assigns p;
  while (p < last) p++;
  return p;
}

/*@ requires \valid(a + (0 .. 3)) && \valid(b + (0 .. 3)) && \base_addr(a) != \base_addr(b);
    ensures a[1] == 1; */
void apart(int *a, int *b) { a[1] = 1; b[2] = 2; }

/*@ requires \valid(a + (0 .. 3)) && \valid(b + (0 .. 3)) && \base_addr(a) == \base_addr(b);
    ensures a[1] == 1; */
void not_apart(int *a, int *b) { a[1] = 1; b[2] = 2; }

struct pair { int x, y; };

//@ requires \valid(p); ensures \base_addr(&p->x) != \base_addr(&p->y);
void members(struct pair *p) {}

//@ requires \valid(a) && \valid(b); ensures \base_addr(a) == \base_addr(b);
void strangers(int *a, int *b) {}
