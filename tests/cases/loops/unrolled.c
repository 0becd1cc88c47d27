// A loop that is unrolled needs no invariant, and is shown to end.
// expect verify --no-infer: sum=proved search=proved grid=proved last=proved annotated=proved never=proved
// expect verify --no-infer: around=proved jumps=proved nested_jumps=proved

/*@ requires \valid_read(a + (0 .. 2)); terminates \true;
    ensures \result == a[0] + a[1] + a[2]; */
int sum(const int *a) {
  int s = 0;
  //@ loop unroll 3;
  for (int i = 0; i < 3; i++) s += a[i];
  return s;
}

/*@ requires \valid_read(a + (0 .. 15));
    ensures \result < 0 ? \forall integer k; 0 <= k < 16 ==> a[k] != x : a[\result] == x; */
int search(const int *a, int x) {
  //@ loop unroll 16;
  for (int i = 0; i < 16; i++)
    if (a[i] == x) return i;
  return -1;
}

/*@ ensures \result == x + 3; */
int grid(int x) {
  int cells[3][3];
  //@ loop unroll 3;
  for (int i = 0; i < 3; i++)
    //@ loop unroll 3;
    for (int j = 0; j <= i; j++) cells[i][j] = x + i + j;
  return cells[2][1];
}

/*@ requires 1 <= n <= 4; ensures \result == n; */
int last(int n) {
  int k = 0;
  //@ loop unroll 4;
  do k++; while (k < n);
  return k;
}

/*@ ensures \result == 8; */
int annotated(void) {
  int p = 1, i = 0;
  //@ loop unroll 3; loop invariant p > i; loop assigns p, i; loop variant 3 - i;
  for (; i < 3; i++) p *= 2;
  return p;
}

void never(void) {
  //@ loop unroll 0;
  for (int i = 0; i < 0; i++) {}
}

/*@ requires 0 <= n <= 100; ensures \result == 2 * n; */
int around(int n) {
  int s = 0;
  //@ loop unroll 2;
  for (int i = 0; i < 2; i++)
    //@ loop invariant 0 <= j <= n && s == i * n + j;
    for (int j = 0; j < n; j++) {
      int next = s + 1;
      s = next;
    }
  return s;
}

/*@ terminates \true; ensures \result == 8 * x; */
int jumps(int x) {
  int i = 0;
  //@ loop unroll 3;
again:
  //@ invariant i < 3;
  x *= 2;
  if (++i < 3) goto again;
  return x;
}

/*@ ensures \result == x + 6; */
int nested_jumps(int x) {
  int i = 0, j;
  //@ loop unroll 3;
outer:
  j = 0;
  //@ loop unroll 2;
inner:
  x++;
  if (++j < 2) goto inner;
  if (++i < 3) goto outer;
  return x;
}
