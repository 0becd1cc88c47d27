// A choice is any value of its type, whether the function is declared fully, in the old style or not at all.
// expect verify: within=proved least=not-proved greatest=not-proved both=not-proved anew=not-proved
// expect verify: converted=proved

extern unsigned char __VERIFIER_nondet_uchar(void);
extern short __VERIFIER_nondet_short();
extern int __VERIFIER_nondet_bool(void);

void within(void) {
  long sum = __VERIFIER_nondet_uchar() + __VERIFIER_nondet_short();
  if (sum < -32768 || sum > 32767 + 255) reach_error();
  long wide = __VERIFIER_nondet_uint();
  if (wide < 0 || wide > 4294967295) __VERIFIER_error();
}

void least(void) { if (__VERIFIER_nondet_long() == -9223372036854775807 - 1) reach_error(); }
void greatest(void) { if (__VERIFIER_nondet_ulonglong() == -1ull) reach_error(); }
void both(void) { if (__VERIFIER_nondet_bool() && !__VERIFIER_nondet_bool()) __VERIFIER_error(); }
void anew(void) { __VERIFIER_assert(__VERIFIER_nondet_char() == __VERIFIER_nondet_char()); }
void converted(void) { __VERIFIER_assert(__VERIFIER_nondet_bool() / 2 == 0); }
