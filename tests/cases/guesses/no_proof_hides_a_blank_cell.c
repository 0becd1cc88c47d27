// An invariant would prove the assertion, and the proof would assume that the first loop fills `b`.
// expect verify: main=refuted

int main(void) {
  int b[2], s = 0;
  for (int i = 0; i < 2; i++)
    if (i > 0)
      b[i] = 0;
  for (int i = 0; i < 500000; i++)
    s += 2;
  //@ assert s == 1000000;
  return b[0];
}
