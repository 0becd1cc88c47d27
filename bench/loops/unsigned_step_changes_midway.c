// Steps of one up to an even mark and of four after it end on an even number.
// expect verify: main=proved

extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  unsigned mark = 0;

  while (mark < 90000000) {
    if (mark < 250000)
      mark++;
    else
      mark += 4;
  }
  __VERIFIER_assert(mark % 2 == 0);
  return 0;
}
