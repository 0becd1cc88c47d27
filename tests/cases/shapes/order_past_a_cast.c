// C defines this cast, though the model cannot follow it. It ends no run.
// expect order: not-independent

int count;
int next(void) { return ++count; }

int difference(int n) {
  char c = 0;
  void *other = &c, *v = &n;
  char *bytes = v;
  return n == 123456789 ? next() - next() : *bytes;
}
