// Two unsigned loops undo each other, whatever the first value was.
// expect verify: main=proved

extern unsigned int __VERIFIER_nondet_uint(void);
extern void reach_error(void);

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  unsigned start = __VERIFIER_nondet_uint(), rounds = __VERIFIER_nondet_uint();
  unsigned value = start, done = 0;

  while (done < rounds) {
    value += 5;
    done++;
  }
  while (done != 0) {
    value -= 5;
    done--;
  }
  __VERIFIER_assert(value == start);
  return 0;
}
