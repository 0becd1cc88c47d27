// Compound literals with calls or unions in them, and temporaries.
// expect verify: tagged=proved squares=proved in_order=refuted in_some_order=proved
// expect verify: temporary=proved past_the_temporary=refuted kept=not-proved otherwise=proved

struct value { int tag; union { int number; char letter; } as; };
struct pair { int v[2]; };

struct value of(int n) { return (struct value){1, {.number = n}}; }

/*@ ensures \result == n + 1; */
int tagged(int n) { struct value v = of(n); return v.tag + v.as.number; }

int square(int x) { return x * x; }

/*@ ensures \result.v[1] == n * n; */
struct pair squares(int n) { return (struct pair){{square(n + 1), square(n)}}; }

int serial;
int take(void) { return ++serial; }

/*@ ensures \result.v[0] < \result.v[1]; */
struct pair in_order(void) { return (struct pair){{take(), take()}}; }

/*@ ensures \result.v[0] != \result.v[1]; */
struct pair in_some_order(void) { return (struct pair){{take(), take()}}; }

struct pair around(int n) { struct pair p = {{n - 1, n + 1}}; return p; }

/*@ ensures \result == n + 1; */
int temporary(int n) { return around(n).v[1]; }

/*@ requires 0 <= i <= 2; */
int past_the_temporary(int i) { return around(0).v[i]; }

/*@ requires \true; */
int kept(int n) { int *p = around(n).v; return *p; }

/*@ ensures \result == (n ? n : 3); */
int otherwise(int n) { return n ?: 3; }
