// The two calls write one row.
// expect order: dependent

int put(int c, int m[][c], int i) { return m[0][0] = i; }

int both(int c) {
  if (c < 1) return 0;
  int m[2][c];
  int sum = put(c, m, 0) + put(c, m, 1);
  return sum + m[0][0];
}
