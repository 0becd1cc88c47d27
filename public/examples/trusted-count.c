#include <stdio.h>

int main(void) {
  int n, marks[5];
  scanf("%d", &n);
  for (int i = 0; i < n; i++) scanf("%d", &marks[i]);
  for (int i = n - 1; i >= 0; i--) printf("%d\n", marks[i]);
  return 0;
}
