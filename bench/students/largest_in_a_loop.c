// expect verify: main=proved
#include <stdio.h>
#define COUNT 3
int main()
{
  int i, x, best;
  for (i = 0; i < COUNT; i++)
  {
    scanf("%d", &x);
    if (i == 0 || x > best)
      best = x;
  }
  printf("%d\n", best);
  return 0;
}
