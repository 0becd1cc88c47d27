#include <stdio.h>

#define SIZE 80

int main(void) {
  char line[SIZE];
  int c, length = 0, blanks = 0;
  while ((c = getchar()) != EOF && c != '\n')
    if (length < SIZE - 1) line[length++] = c;
  line[length] = '\0';

  for (int i = 0; line[i] != '\0'; i++)
    if (line[i] == ' ') blanks++;
  printf("\"%s\" has %d blanks\n", line, blanks);
  return 0;
}
