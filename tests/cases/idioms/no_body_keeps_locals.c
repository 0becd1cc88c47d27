// With no body and no contract, a function returns any value and may write all that it can reach.
// expect verify: locals=proved result=not-proved global=not-proved element=not-proved

int unknown(void);
int count, table[2];

void locals(void) {
  int kept = 3, cells[2] = {4, 5}, rounds = 0;
  while (unknown()) rounds = 1;
  //@ assert kept == 3 && cells[1] == 5;
}

void result(void) {
  int first = unknown(), second = unknown();
  //@ assert first == second;
}

void global(void) {
  count = 1;
  unknown();
  //@ assert count == 1;
}

void element(void) {
  table[1] = 1;
  unknown();
  //@ assert table[1] == 1;
}
