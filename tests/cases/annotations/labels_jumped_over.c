// `\at(x, L)` is x when the run last passed L, and a jump to a later label does not pass it.
// expect verify: local=not-proved global=not-proved passed=proved first_round=proved beside=proved

int g[1];
void local(void) {
  int x = 0;
L:;
M: //@ assert \at(x, L) == x;
  x++;
  if (x == 1) goto M;
  if (x == 2) goto L;
}

void global(int n) {
  g[0] = 0;
K:;
L:;
M: //@ assert \at(g[0], L) == g[0];
  g[0] = !g[0];
  if (n == 1) { n = 0; goto M; }
  if (n == 2) { n = 0; goto K; }
}

void passed(int x) {
M:;
L: //@ assert \at(x, L) == x;
  if (x > 0) { x--; goto M; }
}

void first_round(int x) {
  int before = x;
L:;
M: //@ assert \at(x, L) == before;
  if (x > 0) { x--; goto M; }
}

//@ predicate any{K}(int *p) = *p == *p;
//@ assigns \nothing;
void beside(int n) {
  int v = 1;
K:;
L:;
M: //@ assert any{L}(&v);
  if (n == 1) { n = 0; goto M; }
  if (n == 2) { n = 0; goto K; }
}
