// A wide clock that gains a billion for each second is in step with an unsigned count.
// expect verify: main=proved

extern unsigned int __VERIFIER_nondet_uint(void);

int main(void) {
  unsigned seconds = __VERIFIER_nondet_uint();
  long long nanoseconds = 0;
  unsigned passed = 0;

  while (passed != seconds) {
    nanoseconds += 1000000000;
    passed++;
  }
  //@ assert nanoseconds == 1000000000 * seconds;
  return 0;
}
