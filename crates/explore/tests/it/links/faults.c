int z, *q, *d;
int pick(void) { return z++; }
void leave(void) { int local = 1; d = &local; }
int main(void) {
  int i = 0;
  leave();
  switch (pick() - 2 * pick() + z) {
  case 0: return i++ + i;
  case 1: return z + q[0];
  case -1: return z + *d;
  default: return 1 / i + z;
  }
}
