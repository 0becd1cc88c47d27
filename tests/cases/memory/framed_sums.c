// expect verify: into_pointer=proved prefix_sums=proved from_the_front=proved walking=proved
// expect verify: aliased=refuted last_cell=refuted first_cell=refuted strided=refuted
// expect verify: tested_cell=refuted walked_cell=refuted
/*@ logic integer sum{L}(int *a, integer n) = n <= 0 ? 0 : sum(a, n - 1) + a[n - 1];
    logic integer rest{L}(int *a, integer i, integer n) = i >= n ? 0 : a[i] + rest(a, i + 1, n);
    logic integer walk{L}(int *a, integer n) = n <= 0 ? 0 : *a + walk(a + 1, n - 1);
    logic integer evens{L}(int *a, integer n) = n < 0 ? 0 : a[n] + evens(a, n - 2);
    logic integer run{L}(int *a, integer n) = n <= 0 || a[n - 1] == 0 ? 0 : 1 + run(a, n - 1); */

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && \valid(out);
    requires \separated(out, a + (0 .. n - 1));
    ensures *out == sum(a, n); */
void into_pointer(int *a, int n, int *out) {
  *out = 0;
  //@ loop invariant 0 <= i <= n && *out == sum(a, i); loop assigns i, *out;
  for (int i = 0; i < n; i++) *out += a[i];
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && \valid(out);
    ensures *out == sum(a, n); */
void aliased(int *a, int n, int *out) {
  *out = 0;
  //@ loop invariant 0 <= i <= n && *out == sum(a, i); loop assigns i, *out;
  for (int i = 0; i < n; i++) *out += a[i];
}

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1)) && \valid(p + (0 .. n));
    requires \separated(p + (0 .. n), a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k <= n ==> p[k] == sum(a, k); */
void prefix_sums(int *a, int n, int *p) {
  p[0] = 0;
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k <= i ==> p[k] == sum(a, k);
      loop assigns i, p[1 .. n]; */
  for (int i = 0; i < n; i++) p[i + 1] = p[i] + a[i];
}

//@ requires n > 0 && \valid(a + (0 .. n)); ensures rest(a, 1, n) == \old(rest(a, 1, n));
void from_the_front(int *a, int n) { a[0] = a[n] = 7; }

//@ requires n > 0 && \valid(a + (0 .. n)); ensures walk(a, n) == \old(walk(a, n));
void walking(int *a, int n) { a[n] = 7; }

//@ requires n > 4 && \valid(a + (0 .. n)); ensures walk(a, n) == \old(walk(a, n));
void walked_cell(int *a, int n) { a[n - 1] = 7; }

//@ requires n > 4 && \valid(a + (0 .. n)); ensures rest(a, 0, n) == \old(rest(a, 0, n));
void last_cell(int *a, int n) { a[n - 1] = 7; }

//@ requires n > 4 && \valid(a + (0 .. n)); ensures sum(a, n) == \old(sum(a, n));
void first_cell(int *a, int n) { a[0] = 7; }

//@ requires n > 6 && \valid(a + (0 .. n)); ensures evens(a, n) == \old(evens(a, n));
void strided(int *a, int n) { a[1] = 7; }

//@ requires n > 4 && \valid(a + (0 .. n)); ensures run(a, n) == \old(run(a, n));
void tested_cell(int *a, int n) { a[0] = 0; }
