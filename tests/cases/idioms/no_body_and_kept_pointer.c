// One function with no body may keep a pointer for another.
// expect verify: main=not-proved

void keep(int *p);
int unknown(void);

int main(void) {
  int x = 0;
  keep(&x);
  x = 1;
  unknown();
  //@ assert x == 1;
}
