// Only the typed command "sub" leads to the line that depends on the order.
// expect order: dependent 20

#include <stdio.h>
#include <string.h>

static int number(void) {
  int value = 0;
  scanf("%d", &value);
  return value;
}

int main(void) {
  char command[8];
  if (scanf("%7s", command) != 1)
    return 1;
  if (strcmp(command, "one") == 0)
    printf("%d\n", number());
  if (strcmp(command, "sub") == 0)
    printf("%d\n", number() - number());
  return 0;
}
