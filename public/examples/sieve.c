#include <assert.h>

#define LIMIT 100

int main(void) {
  int crossed[LIMIT] = {0};
  int primes = 0;
  for (int n = 2; n < LIMIT; n++) {
    if (crossed[n])
      continue;
    primes++;
    for (int multiple = n * n; multiple < LIMIT; multiple += n)
      crossed[multiple] = 1;
  }
  assert(primes == 25);
  return 0;
}
