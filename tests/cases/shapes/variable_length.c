// A variable-length array has the length that was worked out at its declaration.
// expect verify: fills=proved keeps_its_length=proved follows_the_variable=refuted size=proved
// expect verify: in_a_loop=proved too_long_a_round=refuted lent=proved lent_too_far=refuted
// expect verify: zero=refuted unset=refuted named_type=proved outlives=refuted

/*@ requires n > 0; ensures \result == n - 1; */
int fills(int n) {
  int a[n];
  //@ loop invariant 0 <= i <= n; loop invariant i > 0 ==> a[i - 1] == i - 1;
  for (int i = 0; i < n; i++) a[i] = i;
  return a[n - 1];
}

/*@ requires 0 < n < 100; */
void keeps_its_length(int n) {
  int a[n], last = n - 1;
  n = 0;
  a[last] = n;
}

/*@ requires 0 < n < 100; */
void follows_the_variable(int n) {
  int a[n];
  n++;
  a[n - 1] = 0;
}

/*@ requires n > 0; ensures \result == n; */
int size(int n) {
  long a[n];
  return sizeof a / sizeof a[0];
}

/*@ requires \true; */
void in_a_loop(int n) {
  //@ loop invariant i >= 1;
  for (int i = 1; i < n; i++) {
    char row[i];
    row[i - 1] = 0;
  }
}

/*@ requires \true; */
void too_long_a_round(int n) {
  //@ loop invariant i >= 1;
  for (int i = 1; i < n; i++) {
    char row[i];
    row[2 * i - 2] = 0;
  }
}

void set_last(int n, int a[n]) { a[n - 1] = 7; }

/*@ requires n > 0; ensures \result == 7; */
int lent(int n) {
  int a[n];
  set_last(n, a);
  return a[n - 1];
}

/*@ requires 0 < n < 100; */
void lent_too_far(int n) {
  int a[n];
  set_last(n + 1, a);
}

/*@ requires 0 <= n < 100; */
void zero(int n) { int a[n]; }

/*@ requires 1 < n < 100; */
int unset(int n) {
  int a[n];
  a[0] = 1;
  return a[n - 1];
}

/*@ requires n > 1; */
void named_type(int n) {
  typedef int row[n];
  n = 0;
  row a;
  a[1] = 0;
}

/*@ requires 0 < n < 100; */
int outlives(int n) {
  int *p;
  { int a[n]; a[0] = 1; p = a; }
  return *p;
}
