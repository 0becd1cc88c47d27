#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *name = malloc(20);
  if (name == NULL) return 1;
  printf("Your full name? ");
  if (fgets(name, 20, stdin) == NULL) strcpy(name, "A Stranger\n");
  char *surname = strchr(name, ' ');
  printf("Hello, %s", name);
  free(name);
  if (surname != NULL) printf("Filed under %c\n", surname[1]);
  return 0;
}
