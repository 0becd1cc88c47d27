// An upload that resumes at any offset below the size ends exactly at the size.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);

int main(void) {
  int offset = __VERIFIER_nondet_int();
  __VERIFIER_assume(offset >= 0 && offset <= 3000000);
  int resumed = offset, sent = 0;

  while (offset < 3000000) {
    offset++;
    sent++;
  }
  //@ assert resumed + sent == 3000000;
  return 0;
}
