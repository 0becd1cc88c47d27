// Locals without values: through loops, jumps, arrays and copies of structs.
// expect verify: each_round=proved no_round=refuted last_round=proved jumped_over=refuted again=refuted
// expect verify: filled=proved half_filled=refuted copied=proved copied_gap=refuted returned_gap=refuted itself=refuted
struct pair { int a, b; };
//@ requires n > 0;
int each_round(int n) { int v; for (int i = 0; i < n; i++) v = i; return v; }
int no_round(int n) { int v; for (int i = 0; i < n; i++) v = i; return v; }
int last_round(int n) { int v; do v = n; while (n-- > 0); return v; }
int jumped_over(int n) { if (n) goto end; int v = 1; end: return v; }
int again(void) { int r = 0; for (int i = 0; i < 2; i++) { int v; if (!i) v = 1; r = v; } return r; }
int filled(void) {
  int a[3];
  //@ loop invariant i <= 3;
  for (int i = 0; i < 3; i++) a[i] = i;
  return a[2];
}
int half_filled(void) {
  int a[3];
  //@ loop invariant i <= 2;
  for (int i = 0; i < 2; i++) a[i] = i;
  return a[2];
}
static struct pair half(void) { struct pair p; p.a = 1; return p; }
//@ ensures \result == 1;
int copied(void) { struct pair q = half(); return q.a; }
int copied_gap(void) { struct pair q = half(); return q.b; }
int returned_gap(void) { return half().b; }
int itself(void) { int v = v + 1; return v; }
