// expect error: line 3
int f(long *p) {
  return *(int *)p;
}
