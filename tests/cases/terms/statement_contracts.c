// expect verify: framed=proved misses_a_local=refuted misses_a_cell=refuted old_index=proved
// expect verify: new_index=refuted cases=proved wrong_case=refuted incomplete=refuted overlapping=refuted
// expect verify: around_a_loop=proved
int a[4];

//@ requires 0 <= x < 100; ensures \result == 2 * x + 1;
int framed(int x) {
  int y = 0;
  //@ requires y == 0; assigns x, y; ensures y == \old(x) && x == \old(x) + 1;
  { int t = x; y = t; x++; }
  return x + y;
}

void misses_a_local(int x) {
  int y = 0;
  //@ assigns x;
  { x = 0; y = 1; }
}

void misses_a_cell(void) {
  //@ assigns a[0 .. 2];
  a[3] = !a[3];
}

//@ requires 0 <= i < 3;
void old_index(int i) {
  //@ assigns i, a[i];
  a[i++] = 7;
}

//@ requires 0 <= i < 3;
void new_index(int i) {
  //@ assigns i, a[i];
  a[++i] = 7;
}

//@ requires x > -100;
void cases(int x) {
  /*@ behavior low: assumes x < 0; ensures x == -\old(x);
      behavior high: assumes x >= 0; requires x != -1; ensures x == \old(x);
      complete behaviors; disjoint behaviors; */
  if (x < 0) x = -x;
}

//@ requires x > -100;
void wrong_case(int x) {
  //@ behavior low: assumes x < 0; ensures x < 0;
  if (x < 0) x = -x;
}

void incomplete(int x) {
  //@ behavior low: assumes x < 0; behavior high: assumes x > 0; complete behaviors;
  x = 0;
}

void overlapping(int x) {
  //@ behavior low: assumes x <= 0; behavior high: assumes x >= 0; disjoint behaviors;
  x = 0;
}

void around_a_loop(int n) {
  int i = 0;
  //@ assigns i; ensures 0 <= i <= 10;
  {
    //@ loop invariant 0 <= i <= 10; loop assigns i;
    while (i < 10) { if (i == n) break; i++; }
  }
}
