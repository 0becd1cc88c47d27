// A cell keeps its value through a loop, and one that a bare loop only may assign gets none.
// expect verify: keeps=proved may_assign=not-proved

//@ requires \true;
int keeps(int n) {
  int a[4];
  a[0] = 0;
  for (int i = 0; i < n; i++) a[i % 4] = i;
  return a[0];
}

//@ requires 0 <= k < 1000;
int may_assign(int k, int seed) {
  int a[1000];
  for (int i = 0; i < 1000; i++)
    if (i * i != seed - 77777) a[i] = i;
  return a[k];
}
