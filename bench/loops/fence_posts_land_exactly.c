// Posts every five metres land exactly on the end of a fence whose length is a multiple of five.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int length = __VERIFIER_nondet_int();
  __VERIFIER_assume(length >= 0 && length % 5 == 0);
  int at = 0;

  while (at < length)
    at += 5;
  if (at != length)
    reach_error();
  return 0;
}
