// A deadline just below the top of the range wraps, and the wait is skipped.
// expect verify: main=refuted

extern unsigned int __VERIFIER_nondet_uint(void);
extern void reach_error(void);

int main(void) {
  unsigned now = __VERIFIER_nondet_uint();
  unsigned deadline = now + 20, waited = 0;

  while (now < deadline) {
    now++;
    waited++;
  }
  if (waited != 20)
    reach_error();
  return 0;
}
