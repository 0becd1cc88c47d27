// An `invariant` is owed on every way to its label, and tells no more than it says.
// expect verify --no-infer: on_entry=refuted after_a_round=refuted from_the_side=refuted falls_in=refuted
// expect verify --no-infer: too_weak=not-proved first_round=refuted unset_cell=not-proved unset_local=not-proved forward=refuted

void on_entry(void) {
  int k = -1;
again:
  //@ invariant k >= 0;
  if (++k < 5) goto again;
}

void after_a_round(void) {
  int k = 0;
again:
  //@ invariant k < 4;
  if (++k < 5) goto again;
}

void from_the_side(int n) {
  int k = 9;
  if (n) goto again;
  k = 0;
again:
  //@ invariant k < 5;
  if (++k < 5) goto again;
}

void falls_in(void) {
  int k = 0;
first:
  //@ invariant k >= 0;
  k = 9;
second:
  //@ invariant k < 5;
  if (k > 9) { k = 0; goto second; }
  if (k < 0) { k = 0; goto first; }
}

/*@ ensures \result == 0; */
int too_weak(int n) {
  int k = 0;
  goto test;
body:
  //@ invariant k >= 0;
  k = 1;
  n--;
test:
  if (n > 0) goto body;
  return k;
}

int first_round(void) {
  int k = 0, q = 0;
  goto test;
body:
  //@ invariant k >= 0;
  k++;
test:
  q = 10 / k;
  if (k < 5) goto body;
  return q;
}

/*@ ensures \result == 1; */
int unset_cell(int n) {
  int a[2];
  goto test;
body:
  //@ invariant \true;
  a[0] = a[1] = n--;
test:
  if (n > 0) goto body;
  return 0;
}

int unset_local(int n) {
  int j;
  if (n > 5) goto inner;
outer:
  //@ invariant \true;
  j = 0;
inner:
  //@ invariant \true;
  if (j++ < 3) goto inner;
  if (n-- > 0) goto outer;
  return j;
}

void forward(int n) {
  if (n >= 0) goto done;
  n = 1;
done:
  //@ invariant n > 0;
  return;
}
