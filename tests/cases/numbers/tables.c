// Reads of constant tables that are too long to fold, with gaps of zeros and with rows.
// expect verify: small=proved smaller=refuted rises=proved cell=proved cell_is_set=refuted

const int roots[200] = {
  0, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 5,
  5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7,
  8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9,
  9, 9, 9, 9, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10,
  11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 12,
  12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12,
  13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13,
  13, 13, 13, 14, 14, 14, 14
};

const short grid[8][10] = {
  {0, 1, 4, 9, 16, 2, 13, 3, 18, 12},
  {7, 8, 11, 16, 0, 9, 20, 10, 2, 19},
  {14, 15, 18, 0, 7, 16, 4, 17, 9, 3},
  {21, 22, 2, 7, 14, 0, 11, 1, 16, 10},
  {5, 6, 9, 14, 21, 7, 18, 8, 0, 17},
  {12, 13, 16, 21, 5, 14, 2, 15, 7, 1},
  {19, 20, 0, 5, 12, 21, 9, 22, 14, 8},
  {3, 4, 7, 12, 19, 5, 16, 6, 21, 15}
};

/*@ ensures 0 <= \result <= 28; */
int small(unsigned a, unsigned b) { return roots[a % 200] + roots[b % 200]; }

/*@ ensures \result < 28; */
int smaller(unsigned a, unsigned b) { return roots[a % 200] + roots[b % 200]; }

/*@ requires 0 <= a <= b < 200; ensures \result >= 0; */
int rises(int a, int b) { return roots[b] - roots[a]; }

/*@ requires 0 <= r < 8 && 0 <= c < 10; ensures 0 <= \result < 23; */
int cell(int r, int c) { return grid[r][c]; }

/*@ requires 1 <= r < 8 && 0 <= c < 10; ensures \result != 0; */
int cell_is_set(int r, int c) { return grid[r][c]; }
