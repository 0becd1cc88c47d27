#include <stdio.h>

// Each call takes the next character, and either may go first.
int main(void) {
  int difference = getchar() - getchar();
  printf("%d\n", difference);
  return 0;
}
