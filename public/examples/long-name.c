#include <stdio.h>

int main(void) {
  char name[20];
  printf("Your name? ");
  if (scanf("%s", name) != 1) return 1;
  printf("Hello, %s!\n", name);
  return 0;
}
