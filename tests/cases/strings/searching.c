// A search gives null or a place in its string, and a test of ctype.h takes no negative char.
// expect verify: cut_at_comma=proved trusts_a_comma=refuted digit=proved plain_char=refuted is_one=not-proved ordered=proved
#include <ctype.h>
#include <stdio.h>
#include <string.h>

//@ requires valid_string(s);
void cut_at_comma(char *s) {
  char *comma = strchr(s, ',');
  if (comma) *comma = '\0';
  puts(s);
}

//@ requires \true;
void trusts_a_comma(void) {
  char s[8];
  scanf("%7s", s);
  *strchr(s, ',') = '\0';
}

//@ ensures -1 <= \result <= 9;
int digit(char c) { return isdigit((unsigned char)c) ? c - '0' : -1; }

//@ requires \true;
int plain_char(char c) { return toupper(c); }

//@ ensures \result == 1;
int is_one(void) { return isdigit('4'); }

//@ requires valid_read_string(a) && valid_read_string(b); ensures \result == 0;
int ordered(const char *a, const char *b) { return strcmp(a, b) < 0 && strcmp(b, a) < 0; }
