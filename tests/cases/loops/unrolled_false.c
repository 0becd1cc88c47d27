// Unrolling drops no run, skips no clause and assumes no value.
// expect verify --no-infer: too_few=not-proved endless=not-proved late_fault=refuted last_head=refuted
// expect verify --no-infer: frame=refuted unset=refuted unset_in_frame=not-proved

/*@ requires 0 <= n <= 4; ensures \result <= 3; */
int too_few(int n) {
  int k = 0;
  //@ loop unroll 3;
  while (k < n) k++;
  return k;
}

/*@ terminates \true; */
void endless(void) {
  //@ loop unroll 3;
  for (;;) {}
}

void late_fault(void) {
  int a[4];
  //@ loop unroll 5;
  for (int i = 0; i < 5; i++) a[i] = 0;
}

void last_head(void) {
  //@ loop unroll 3; loop invariant i < 3;
  for (int i = 0; i < 3; i++) {}
}

void frame(void) {
  int s = 0;
  //@ loop unroll 3; loop assigns i;
  for (int i = 0; i < 3; i++) s += i;
}

int unset(void) {
  int a[4];
  //@ loop unroll 3;
  for (int i = 0; i < 3; i++) a[i] = 0;
  return a[3];
}

int unset_in_frame(void) {
  int a[4];
  //@ loop unroll 3; loop assigns i, a[0 .. 3];
  for (int i = 0; i < 3; i++) a[i] = 0;
  return a[3];
}
