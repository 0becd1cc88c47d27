// expect error: line 7
int g;

void f(int x) {
  while (x) {
    //@ assigns x;
    { g = 1; if (x > 1) break; x = 0; }
  }
}
