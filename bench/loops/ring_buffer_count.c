// The count of a ring buffer agrees with its two indices.
// expect verify: main=proved

#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void abort(void);

void reach_error(void) {
  assert(0);
}

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond) {
  ERROR:
    {
      reach_error();
      abort();
    }
  }
}

int main(void) {
  int size = __VERIFIER_nondet_int();
  assume_abort_if_not(size >= 2);
  int head = 0, tail = 0, count = 0;

  while (__VERIFIER_nondet_int()) {
    if (__VERIFIER_nondet_int()) {
      if (count < size) {
        count++;
        head++;
        if (head == size)
          head = 0;
      }
    } else if (count > 0) {
      count--;
      tail++;
      if (tail == size)
        tail = 0;
    }
  }
  if (head == tail) {
    __VERIFIER_assert(count == 0 || count == size);
  }
  return 0;
}
