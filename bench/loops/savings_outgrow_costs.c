// Savings that grow by a growing wage stay ahead of the months.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int savings = 1, wage = 1, month = 0;

  while (unknown()) {
    savings += wage;
    wage += month;
    month++;
  }
  assert(savings > month);
  return 0;
}
