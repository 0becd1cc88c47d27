// expect error: line 5

void count(int n) {
  while (n > 0) {
    //@ invariant n > 0;
    n--;
  }
}
