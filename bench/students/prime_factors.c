// expect verify: main=proved
#include <stdio.h>
int main(){
  int n, p = 2;
  scanf("%d", &n);
  while (n > 1) {
    while (n % p == 0) { printf("%d ", p); n /= p; }
    p++;
  }
  putchar('\n');
  return 0;
}
