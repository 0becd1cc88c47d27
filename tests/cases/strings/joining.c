// Copies and joins need room for the zero too, and strncpy may leave none.
// expect verify: greet=proved greet_one_short=refuted cut=proved cut_with_no_zero=refuted onto_itself=refuted
#include <stdio.h>
#include <string.h>

//@ requires valid_read_string(name) && strlen(name) <= 4; ensures \result == 3 + \old(strlen(name));
int greet(const char *name) {
  char text[8];
  strcpy(text, "hi ");
  strcat(text, name);
  return strlen(text);
}

//@ requires \true;
void greet_one_short(void) {
  char name[6], text[8];
  scanf("%5s", name);
  strcpy(text, "hi ");
  strcat(text, name);
}

//@ requires valid_read_string(name);
void cut(const char *name) {
  char text[4];
  strncpy(text, name, 3);
  text[3] = '\0';
  puts(text);
}

//@ requires \true;
void cut_with_no_zero(void) {
  char name[8], text[4];
  scanf("%7s", name);
  strncpy(text, name, 4);
  puts(text);
}

//@ requires \true;
void onto_itself(void) {
  char text[8] = "ab";
  strcpy(text, text + 1);
}
