// expect verify: f=not-proved
int f(long *p) {
  return *(int *)p;
}
