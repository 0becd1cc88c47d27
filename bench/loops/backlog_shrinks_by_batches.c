// Batches of one to four jobs clear a backlog in a bounded number of rounds.
// expect verify: rounds_to_clear=proved

extern int __VERIFIER_nondet_int(void);

//@ requires jobs >= 0 && jobs <= 1000000;
int rounds_to_clear(int jobs) {
  int left = jobs, rounds = 0;

  while (left > 0) {
    int batch = __VERIFIER_nondet_int();
    if (batch < 1)
      batch = 1;
    if (batch > 4)
      batch = 4;
    left -= batch;
    rounds++;
  }
  //@ assert rounds <= jobs && 4 * rounds >= jobs;
  return rounds;
}
