// The two calls write different rows.
// expect order: independent

int put(int c, int m[][c], int i) { return m[i][0] = i; }

int both(int c) {
  if (c < 1) return 0;
  int m[2][c];
  return put(c, m, 0) - put(c, m, 1);
}
