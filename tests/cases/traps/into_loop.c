// expect error: line 3
int f(int n) {
  if (n) goto inside;
  while (n < 5) { inside: n++; }
  return n;
}
