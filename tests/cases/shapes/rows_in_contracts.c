// A contract speaks of rows by the lengths that the definition gives them.
// expect verify: corner=proved clear_row=proved past_the_row=not-proved frame_too_small=not-proved
// expect verify: uses=proved forgets=not-proved too_few_rows=not-proved other_width=not-proved

/*@ requires r > 0 && c > 0 && \valid(m + (0 .. r - 1));
    assigns m[r - 1][c - 1];
    ensures m[r - 1][c - 1] == 1;
*/
void corner(int r, int c, int m[r][c]) { m[r - 1][c - 1] = 1; }

/*@ requires c > 0 && \valid(m[i] + (0 .. c - 1));
    assigns m[i][0 .. c - 1];
    ensures \forall integer k; 0 <= k < c ==> m[i][k] == 0;
*/
void clear_row(int c, int m[][c], int i) {
  /*@ loop invariant 0 <= j <= c && \forall integer k; 0 <= k < j ==> m[i][k] == 0;
      loop assigns j, m[i][0 .. c - 1];
  */
  for (int j = 0; j < c; j++) m[i][j] = 0;
}

/*@ requires c > 0 && \valid(m + (0 .. 1)); */
void past_the_row(int c, int m[][c]) { m[0][c] = 1; }

/*@ requires c > 0 && \valid(m + (0 .. 1)); assigns m[0 .. 0][0 .. c - 1]; */
void frame_too_small(int c, int m[][c]) { m[1][0] = 1; }

/*@ requires n > 0; ensures \result == 1; */
int uses(int n) {
  int m[2][n];
  corner(2, n, m);
  clear_row(n, m, 0);
  return m[1][n - 1] + m[0][n - 1];
}

/*@ requires n > 0; ensures \result == 1; */
int forgets(int n) {
  int m[2][n];
  corner(2, n, m);
  clear_row(n, m, 1);
  return m[1][n - 1];
}

/*@ requires n > 0; */
void too_few_rows(int n) { int m[2][n]; corner(3, n, m); }

/*@ requires n > 1; */
void other_width(int n) { int m[2][n]; corner(2, n - 1, m); }
