// The bound follows from the callee's contract, which is false.
// expect verify: five=refuted main=not-proved

//@ assigns \nothing; ensures \result == 2;
int five(void) { return 5; }

int main(void) {
  int n = five(), s = 1;
  //@ loop unroll 2;
  for (int i = 0; i < n; i++) {}
  for (int i = 0; i < 90; i++)
    s = (s * s + 3) % 101;
  //@ assert s != 77;
  return 0;
}
