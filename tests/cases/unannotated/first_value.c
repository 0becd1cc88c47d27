// A variable that gets its first value in a loop has one only if a round has run.
// expect verify: largest=proved largest_of_none=refuted

#include <stdio.h>

int largest(int n) {
  int x, best;
  if (n < 1) return 0;
  for (int i = 0; i < n; i++) {
    scanf("%d", &x);
    if (i == 0 || x > best) best = x;
  }
  return best;
}

int largest_of_none(int n) {
  int x, best;
  if (n < 0) return 0;
  for (int i = 0; i < n; i++) {
    scanf("%d", &x);
    if (i == 0 || x > best) best = x;
  }
  return best;
}
