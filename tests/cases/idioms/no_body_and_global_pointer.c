// expect verify: main=not-proved

int *shown;
int unknown(void);

int main(void) {
  int x = 1;
  shown = &x;
  unknown();
  //@ assert x == 1;
}
