// A byte that counts beside a word holds the word's low eight bits.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void reach_error(void);

int main(void) {
  unsigned word = 0;
  unsigned char byte = 0;

  while (__VERIFIER_nondet_int()) {
    word++;
    byte++;
  }
  if (byte != word % 256)
    reach_error();
  return 0;
}
