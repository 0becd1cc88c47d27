// expect verify: find=proved finds_nothing=refuted apart=proved not_apart=refuted
// expect verify: power_of_two=proved wrong_power=refuted checked=proved checked_wrongly=refuted
//@ check lemma grows: \forall integer n; n < n + 1;

/*@ requires n > 0 && \valid_read(a + (0 .. n-1));
    ensures \result \in a[0 .. n-1] && n \in \union((1 .. 9), {10}, (11 ..)) && a \in a + (0 .. n-1); */
int find(const int *a, int n) { return a[n / 2]; }

/*@ requires n > 0 && \valid_read(a + (0 .. n-1));
    ensures \result \in a[0 .. n-1]; */
int finds_nothing(const int *a, int n) { return 0; }

/*@ requires \valid(p) && \valid(q) && \valid(r) && \separated(\union(p, q), r);
    ensures *r == \old(*r); */
void apart(int *p, int *q, int *r) { *p = 1; *q = 2; }

/*@ requires \valid(p) && \valid(q) && \valid(r) && \separated(\union(p, q), r);
    ensures *p == 1; */
void not_apart(int *p, int *q, int *r) { *p = 1; *q = 2; }

/*@ requires 0 <= n < 30;
    ensures \result == \pow(2, n) && \pow(2, -2) == 0.25; */
int power_of_two(int n) {
  int r = 1;
  //@ loop invariant 0 <= i <= n && r == \pow(2, i); loop assigns i, r;
  for (int i = 0; i < n; i++) r *= 2;
  return r;
}

//@ requires 0 <= n < 30; ensures \result == \pow(2, n);
int wrong_power(int n) { return 2 * n; }

//@ requires n >= 0; check ensures \result == n;
int checked(int n) {
  int i = 0;
  //@ check loop invariant i <= n;
  while (i < n) i++;
  return i;
}

//@ check ensures \result == n;
int checked_wrongly(int n) { return 0; }
