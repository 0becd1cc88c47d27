// expect verify: f=unknown
int f(int n) {
  if (n) goto inside;
  while (n < 5) { inside: n++; }
  return n;
}
