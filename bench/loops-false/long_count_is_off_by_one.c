// After 100,000 rounds the total is one step short of the claim.
// expect verify: main=refuted

#include <assert.h>

int main(void) {
  int total = 0;

  for (int round = 1; round < 100000; round++)
    total += 3;
  assert(total == 300000);
  return 0;
}
