// A loop with no invariant may read just the cells that an earlier one has filled.
// expect verify: backwards=proved one_more=refuted columns=proved crosswise=refuted
// expect verify --no-infer: backwards=not-proved

#include <stdio.h>

void backwards(void) {
  int v[8], n = 0;
  while (n < 8 && scanf("%d", &v[n]) == 1) n++;
  while (n > 0) printf("%d\n", v[--n]);
}

void one_more(void) {
  int v[8], n = 0;
  while (n < 7 && scanf("%d", &v[n]) == 1) n++;
  while (n >= 0) printf("%d\n", v[n--]);
}

static void fill(int m[4][4], int rows, int cols) {
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < cols; j++) m[i][j] = getchar();
}

void columns(int rows, int cols) {
  int m[4][4];
  if (rows > 4 || cols > 4) return;
  fill(m, rows, cols);
  for (int j = 0; j < cols; j++)
    for (int i = 0; i < rows; i++) putchar(m[i][j]);
}

void crosswise(int rows, int cols) {
  int m[4][4];
  if (rows > 4 || cols > 4) return;
  fill(m, rows, cols);
  for (int j = 0; j < cols; j++)
    for (int i = 0; i < rows; i++) putchar(m[j][i]);
}
