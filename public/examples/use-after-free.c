#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *name = malloc(20);
  printf("Your full name? ");
  if (name == NULL || fgets(name, 20, stdin) == NULL) exit(1);
  char *space = strchr(name, ' ');
  char *surname = space == NULL ? name : space + 1;
  printf("Hello, %s", name);
  free(name);
  printf("Filed under %c\n", surname[0]);
  return 0;
}
