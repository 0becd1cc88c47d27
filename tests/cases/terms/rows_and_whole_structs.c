// expect verify: corner=proved past_a_row=refuted trace=proved wrong_trace=refuted
// expect verify: keeps=proved conjugates=refuted old_words=proved past_the_range=refuted
/*@ requires r > 0 && c > 0 && \valid_read(m + (0 .. r-1)) && \valid_read(m[0 .. r-1] + (0 .. c-1));
    ensures \result == m[r-1][c-1]; */
int corner(int **m, int r, int c) { return m[r - 1][c - 1]; }

//@ requires r > 0 && c > 0 && \valid_read(m + (0 .. r-1)) && \valid_read(m[0 .. r-1] + (0 .. c-1));
int past_a_row(int **m, int r, int c) { return m[r - 1][c]; }

/*@ logic integer diagonal(int m[2][2]) = m[0][0] + m[1][1];
    predicate corners_agree(int (*m)[2]) = m[0][0] == m[1][1]; */

//@ requires \valid_read(m + (0 .. 1)) && corners_agree(m); ensures \result == diagonal(m);
int trace(int m[2][2]) { return 2 * m[0][0]; }

//@ requires \valid_read(m + (0 .. 1)); ensures \result == diagonal(m);
int wrong_trace(int m[2][2]) { return 2 * m[0][0]; }

struct complex { double re, im; unsigned tag : 2; };

//@ ensures \result == z;
struct complex keeps(struct complex z) { return z; }

//@ ensures \result == z;
struct complex conjugates(struct complex z) { z.im = -z.im; return z; }

/*@ requires n > 0 && \valid_range(a, 0, n - 1) && \valid_index(b, 0) && \separated(a + (..), b);
    ensures a[n - 1] == 1; */
void old_words(int *a, int *b, int n) { a[n - 1] = 1; *b = 2; }

//@ requires n > 0 && \valid_range(a, 0, n - 1);
void past_the_range(int *a, int n) { a[n] = 1; }
