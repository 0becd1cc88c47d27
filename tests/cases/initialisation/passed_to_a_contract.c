// A caller owes values for what a function with a contract reads, and not for what it only writes.
// expect verify: fills=proved forgets=not-proved swaps=proved swaps_nothing=not-proved sums_part=proved sums_all=not-proved
// expect verify: counts_from_zero=proved never_filled=refuted

//@ requires \valid(out); assigns *out; ensures *out == 5;
void fill(int *out) { *out = 5; }

//@ requires \valid_read(in); assigns \nothing;
int fetch(const int *in) { return *in; }

//@ requires \valid(a) && \valid(b); assigns *a, *b;
void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }

//@ requires n >= 0 && \valid_read(a + (0 .. n - 1)); assigns \nothing;
int sum(const int *a, int n) {
  int s = 0;
  //@ loop invariant 0 <= i; loop assigns i, s;
  for (int i = 0; i < n; i++) s += a[i];
  return s;
}

//@ requires \valid(total); assigns *total;
void count(int *total) { *total = 0; *total += 1; }

//@ requires \valid(out); assigns *out;
void fill_if(int *out, int wanted) { if (wanted) *out = 1; }

//@ requires \true;
int fills(int x) { int cell; fill(&cell); return fetch(&cell) + x; }

//@ requires \true;
int forgets(int x) { int cell; if (x != 123457) cell = 1; return fetch(&cell); }

//@ requires \true;
void swaps(int x) { int y; y = 1; swap(&x, &y); }

//@ requires \true;
void swaps_nothing(int x) { int y; swap(&x, &y); }

//@ requires \true;
int sums_part(int x) { int a[3]; a[0] = a[1] = x; return sum(a, 2); }

//@ requires \true;
int sums_all(int x) { int a[3]; a[0] = a[1] = x; return sum(a, 3); }

//@ requires \true;
int counts_from_zero(int x) { int total; count(&total); return total + x; }

//@ requires \true;
int never_filled(int x) { int cell; fill_if(&cell, x); return cell; }
