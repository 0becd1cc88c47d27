// Rows of a variable length have bounds of their own, and a pointer to them must agree on the length.
// expect verify: corner=proved past_the_row=refuted by_pointer=proved other_length=not-proved
// expect verify: passed=proved passed_fixed=proved transposed=not-proved cleared=proved
// expect verify: apart=proved not_apart=not-proved by_global=proved recursive=proved lies=not-proved
// expect verify: remembered=unknown

/*@ requires r > 0 && c > 0; ensures \result == 5; */
int corner(int r, int c) {
  int m[r][c];
  m[r - 1][c - 1] = 5;
  return m[r - 1][c - 1];
}

/*@ requires 1 < r < 9 && 0 < c < 9; */
void past_the_row(int r, int c) {
  int m[r][c];
  m[0][c] = 5;
}

/*@ requires r > 1 && c > 0; ensures \result == 5; */
int by_pointer(int r, int c) {
  int m[r][c];
  int (*row)[c] = m + 1;
  (*row)[0] = 5;
  return m[1][0];
}

/*@ requires 1 < c < 9; ensures \result == 1; */
int other_length(int c) {
  int m[2][c];
  int (*row)[c - 1] = m;
  m[0][0] = 1;
  row[0][0] = 2;
  return m[0][0];
}

void mark(int r, int c, int m[r][c]) { m[r - 1][c - 1] = 3; }

/*@ requires r > 0 && c > 0; ensures \result == 3; */
int passed(int r, int c) {
  int m[r][c];
  mark(r, c, m);
  return m[r - 1][c - 1];
}

/*@ ensures \result == 3; */
int passed_fixed(void) {
  int m[2][4];
  mark(2, 4, m);
  return m[1][3];
}

/*@ requires \true; */
void transposed(void) {
  int m[2][4];
  mark(2, 5, m);
}

void clear(int r, int c, int m[r][c]) {
  //@ loop invariant 0 <= i;
  for (int i = 0; i < r; i++)
    //@ loop invariant 0 <= j;
    for (int j = 0; j < c; j++) m[i][j] = 0;
}

/*@ requires r > 0 && c > 0; ensures \result == 1; */
int cleared(int r, int c) {
  int m[r][c], other[c];
  other[0] = 1;
  clear(r, c, m);
  return other[0];
}

/*@ requires c > 0; */
void apart(int c) {
  int m[2][c];
  int (*row)[c] = m;
  //@ assert \separated(m + 1, row);
}

/*@ requires 0 < c < 9; */
void not_apart(int c) {
  int m[2][c];
  int (*row)[c] = m;
  //@ assert \separated(m + (0 .. 1), row);
}

int width;
int first(int m[][width]) { return m[0][0]; }

/*@ requires width > 0; ensures \result == 4; */
int by_global(void) {
  int m[1][width];
  m[0][0] = 4;
  return first(m);
}

/*@ requires c > 0; */
void recursive(int n, int c, int m[][c]) {
  if (n > 0) recursive(n - 1, c, m);
}

/*@ requires \true; */
void lies(void) {
  int m[2][4];
  recursive(0, 3, m);
}

/*@ requires c > 0; */
void remembered(int c) {
  static int (*last)[c];
  int m[1][c];
  last = m;
}
