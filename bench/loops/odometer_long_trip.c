// Two counters keep their distance over a quarter of a billion rounds.
// expect verify: main=proved

extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  int trip = 0, total = 4321;

  while (trip < 0x0fffffff) {
    trip++;
    total++;
  }
  __VERIFIER_assert(total == 0x0fffffff + 4321);
  return 0;
}
