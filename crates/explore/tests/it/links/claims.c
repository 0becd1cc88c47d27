struct cell { long key; int *value; };
int total;
/*@ assigns total; ensures total > \old(total); ensures \result == 0; */
int grow(void);

/*@ requires 0 < n < 4 && \valid(a + (0 .. n - 1));
    ensures a[0] == \old(a[0]); */
void shift(int *a, int n) {
  //@ ghost int rounds = 0;
  //@ loop invariant 1 <= i <= n;
  for (int i = 1; i < n; i++) a[i - 1] = a[i];
}

/*@ requires \valid(c) && \valid(c->value) && 0 <= total < 9;
    ensures \result == \old(total); */
int peek(struct cell *c) {
start:
  c->key = 0;
  //@ assert \at(total, start) == total;
  return total + grow();
}
