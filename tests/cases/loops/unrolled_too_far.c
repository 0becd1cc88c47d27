// expect error: line 4

void count(void) {
  //@ loop unroll 1025;
  for (int i = 0; i < 1025; i++) {}
}
