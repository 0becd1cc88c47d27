// Unrolling drops no run, skips no clause and assumes no value.
// expect verify --no-infer: too_few=not-proved endless=not-proved late_fault=refuted last_head=refuted
// expect verify --no-infer: frame=refuted unset=refuted unset_in_frame=not-proved few_jumps=unknown last_jump=refuted
// expect verify: main=unknown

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

void few_jumps(void) {
  int i = 0;
  //@ loop unroll 2;
again:
  if (++i < 3) goto again;
}

void last_jump(void) {
  int i = 0;
  //@ loop unroll 3;
again:
  //@ invariant i < 2;
  if (++i < 3) goto again;
}

// Its one run ends well, but not within the rounds that are claimed.
int main(void) {
  //@ loop unroll 2;
  for (int i = 0; i < 3; i++) {}
}
