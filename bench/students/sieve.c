// expect verify: main=proved
#include <stdio.h>
#define MAX 1000
int main(){
  char crossed[MAX + 1];
  int n, i, j;
  scanf("%d", &n);
  if (n > MAX) n = MAX;
  for (i = 2; i <= n; i++) crossed[i] = 0;
  for (i = 2; i <= n; i++) {
    if (!crossed[i]) {
      printf("%d\n", i);
      for (j = 2 * i; j <= n; j += i) crossed[j] = 1;
    }
  }
  return 0;
}
