// Recursion against an ABS function, where the order takes 0 or 1 off at each level.
// expect verify --rules paper: mark=proved leaky=proved leaky_exact=refuted breaks=refuted
// expect explore --entry leaky --args 3: 3 4 5 6
//@ ABS def Int triangle(Int n) = if n <= 0 then 0 else n + triangle(n - 1);

/*@ strong global invariant seen == 0 || seen == 1; */ int seen;

//@ ensures \result == v;
int mark(const int v) { seen = 1; return v; }
//@ ensures \result <= triangle(n) && \result >= 0;
int leaky(const int n) {
  if (n <= 0) return 0;
  const int below = leaky(n - 1);
  seen = 0;
  return below + mark(n) - seen;
}
//@ ensures \result == triangle(n);
int leaky_exact(const int n) { return leaky(n); }
void breaks(void) { seen = 2; seen = 0; }
