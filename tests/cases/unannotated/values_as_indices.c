// What was tested as it was stored may be used as an index later.
// expect verify: counts=proved counts_negative=refuted

#include <stdio.h>

void counts(void) {
  int mark[8], times[6] = {0}, n = 0, x;
  while (n < 8 && scanf("%d", &x) == 1)
    if (x >= 0 && x <= 5) mark[n++] = x;
  for (int i = 0; i < n; i++) times[mark[i]]++;
}

void counts_negative(void) {
  int mark[8], times[6] = {0}, n = 0, x;
  while (n < 8 && scanf("%d", &x) == 1)
    if (x <= 5) mark[n++] = x;
  for (int i = 0; i < n; i++) times[mark[i]]++;
}
