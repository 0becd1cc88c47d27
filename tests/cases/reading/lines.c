// fgets needs the room that it is told of, may fail, and may give a string with no characters.
// expect verify: chomp=proved too_large=refuted fails=refuted last_character=not-proved unchecked=proved no_limit=refuted
// expect verify --check-input: unchecked=refuted chomp=proved
#include <stdio.h>
#include <string.h>

//@ ensures 0 <= \result < 8;
int chomp(void) {
  char line[8];
  if (fgets(line, sizeof line, stdin) == NULL) return 0;
  line[strcspn(line, "\n")] = '\0';
  puts(line);
  return strlen(line);
}

//@ requires \true;
void too_large(void) {
  char line[8];
  fgets(line, 9, stdin);
}

//@ requires \true;
void fails(void) {
  char line[8];
  if (!fgets(line, 8, stdin)) puts("no line");
  puts(line);
}

//@ requires \true;
void last_character(void) {
  char line[8];
  if (fgets(line, 8, stdin)) line[strlen(line) - 1] = '\0';
}

//@ requires \true;
void unchecked(void) {
  char line[8];
  fgets(line, 8, stdin);
  printf("%s %.1f\n", line, 0.5);
}

//@ requires \true;
void no_limit(void) {
  char line[8];
  gets(line);
}
