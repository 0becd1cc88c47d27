// Jumps back, into branches and out of scopes.
// expect verify: retry=proved retry_wrong=refuted across=proved leaves_scope=refuted in_switch=proved
//@ ensures \result >= 10;
int retry(int n) { again: if (n < 10) { n++; goto again; } return n; }
//@ ensures \result == n;
int retry_wrong(int n) { again: if (n < 10) { n++; goto again; } return n; }
//@ ensures \result == (n ? 3 : 2);
int across(int n) {
  int r = 0;
  if (n) { r++; goto other; } else { other: r += 2; }
  return r;
}
int leaves_scope(void) { int *p; { int v = 1; p = &v; goto out; } out: return *p; }
//@ requires n >= 0; ensures \result == n / 2;
int in_switch(int n) {
  int odd = 0;
  //@ loop invariant 0 <= i <= n && odd == i / 2;
  for (int i = 0; i < n; i++) {
    switch (i % 2) { case 0: continue; default: break; }
    odd++;
  }
  return odd;
}
