// SV-COMP's usual preamble: `reach_error` has a body, which calls glibc's `__assert_fail`.
// expect verify: bounded=proved off_by_one=not-proved

extern void abort(void);
extern void __assert_fail(const char *, const char *, unsigned int, const char *)
    __attribute__((__nothrow__, __leaf__)) __attribute__((__noreturn__));
void reach_error() { __assert_fail("0", "f.c", 3, __extension__ __PRETTY_FUNCTION__); }
extern int __VERIFIER_nondet_int(void) __attribute__((__nothrow__));
void assume_abort_if_not(int cond) { if (!cond) { abort(); } }
void __VERIFIER_assert(int cond) {
  if (!(cond)) {
  ERROR: { reach_error(); abort(); }
  }
  return;
}

void bounded(void) {
  int x = __VERIFIER_nondet_int();
  assume_abort_if_not(0 <= x && x < 10);
  __VERIFIER_assert(x * x <= 81);
}

void off_by_one(void) {
  int x = __VERIFIER_nondet_int();
  assume_abort_if_not(0 <= x && x <= 10);
  __VERIFIER_assert(x * x <= 81);
}
