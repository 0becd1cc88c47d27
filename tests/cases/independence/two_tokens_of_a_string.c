// `strtok` keeps its place between calls, so either argument may get the second word.
// expect order: dependent 10

#include <stdio.h>
#include <string.h>

int main(void) {
  char line[] = "set speed 9";
  strtok(line, " ");
  printf("%s=%s\n", strtok(NULL, " "), strtok(NULL, " "));
  return 0;
}
