#include <stdio.h>

// Each call takes the next character, and either may go first.
int main(void) {
  int difference = getchar() - getchar();
  //@ assert -256 <= difference <= 256;
  printf("%d\n", difference);
  return 0;
}
