// A writer never shares the file with a reader or another writer.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

int main(void) {
  int idle = __VERIFIER_nondet_int();
  __VERIFIER_assume(idle >= 1);
  int readers = 0, writers = 0, permits = idle, all = idle;

  while (__VERIFIER_nondet_int()) {
    int event = __VERIFIER_nondet_int();
    if (event == 0 && idle > 0 && permits > 0) {
      idle--;
      readers++;
      permits--;
    } else if (event == 1 && idle > 0 && permits == all) {
      idle--;
      writers++;
      permits = 0;
    } else if (event == 2 && readers > 0) {
      readers--;
      idle++;
      permits++;
    } else if (event == 3 && writers > 0) {
      writers--;
      idle++;
      permits = all;
    }
  }
  if (!(writers <= 1 && (writers == 0 || readers == 0)))
    reach_error();
  return 0;
}
