// However many pops follow each push, there are no more pops than pushes.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void abort(void);
extern void reach_error(void);

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  int items = __VERIFIER_nondet_int();
  assume_abort_if_not(items >= 0);
  int depth = 0, work = 0;

  for (int item = 0; item < items; item++) {
    while (depth > 0 && __VERIFIER_nondet_int()) {
      depth--;
      work++;
    }
    depth++;
    work++;
  }
  __VERIFIER_assert(work <= 2 * items);
  return 0;
}
