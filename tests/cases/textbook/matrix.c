// Arrays of arrays, as a global and through a pointer to rows.
// expect verify: identity=proved clear=proved past_row=refuted
#define N 8
int m[N][N];
/*@ assigns m[0 .. N - 1][0 .. N - 1];
    ensures \forall integer r, c; 0 <= r < N && 0 <= c < N ==> m[r][c] == (r == c ? 1 : 0); */
void identity(void) {
  /*@ loop invariant 0 <= i <= N;
      loop invariant \forall integer r, c; 0 <= r < i && 0 <= c < N ==> m[r][c] == (r == c ? 1 : 0);
      loop assigns i, m[0 .. N - 1][0 .. N - 1]; */
  for (int i = 0; i < N; i++)
    /*@ loop invariant 0 <= j <= N;
        loop invariant \forall integer c; 0 <= c < j ==> m[i][c] == (i == c ? 1 : 0);
        loop assigns j, m[i][0 .. N - 1]; */
    for (int j = 0; j < N; j++) m[i][j] = i == j;
}
/*@ requires n >= 0 && \valid(rows + (0 .. n - 1));
    assigns rows[0 .. n - 1][0 .. 1];
    ensures \forall integer r; 0 <= r < n ==> rows[r][0] == 0 && rows[r][1] == 0; */
void clear(int (*rows)[2], int n) {
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer r; 0 <= r < i ==> rows[r][0] == 0 && rows[r][1] == 0;
      loop assigns i, rows[0 .. n - 1][0 .. 1]; */
  for (int i = 0; i < n; i++) rows[i][0] = rows[i][1] = 0;
}
int past_row(void) { return m[0][N]; }
