// expect verify: reads=proved narrow_field=refuted wrong_function=refuted writes_past_the_range=refuted
struct item { unsigned flag : 2; struct { int inner; }; union { int whole; char letter; } as; };

int inc(int x) { return x + 1; }
int dec(int x) { return x - 1; }

void reads(void) {
  struct item it = {3, {4}, {5}};
  int (*f)(int) = inc;
  int n = 3, sums[n];
  //@ loop assigns i, sums[0 .. n-1];
  for (int i = 0; i < n; i++) sums[i] = i;
  //@ assert it.flag == 3 && it.inner == 4 && it.as.whole == 5 && sums[2] == 2;
  //@ assert f == inc && f != &dec && f != \null && \valid(&sums[..]) && !\valid(sums + 3);
}

void narrow_field(void) {
  struct item it = {0};
  int five = 5;
  it.flag = five;
  //@ assert it.flag == 5;
}

void wrong_function(void) {
  int (*f)(int) = inc;
  //@ assert f == dec;
}

void writes_past_the_range(void) {
  int n = 3, sums[n];
  //@ loop assigns i, sums[1 .. n-1];
  for (int i = 0; i < n; i++) sums[i] = i;
}
