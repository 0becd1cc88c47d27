// A loop that walks to the first zero finds strlen, and one that overwrites with any character may shorten it.
// expect verify: length=proved one_more=refuted stars=proved any_mask=refuted
#include <stddef.h>

//@ requires valid_read_string(s); assigns \nothing; ensures \result == strlen(s);
size_t length(const char *s) {
  size_t n = 0;
  //@ loop invariant n <= strlen(s); loop assigns n; loop variant strlen(s) - n;
  while (s[n]) n++;
  return n;
}

//@ requires valid_read_string(s); assigns \nothing; ensures \result == strlen(s);
size_t one_more(const char *s) {
  size_t n = 0;
  //@ loop invariant n <= strlen(s); loop assigns n;
  while (s[n++]);
  return n;
}

//@ requires valid_string(s); ensures strlen(s) == \old(strlen(s));
void stars(char *s) {
  //@ loop invariant 0 <= i <= strlen(s) == \at(strlen(s), Pre);
  for (int i = 0; s[i]; i++) s[i] = '*';
}

//@ requires valid_string(s); ensures strlen(s) == \old(strlen(s));
void any_mask(char *s, char mask) {
  //@ loop invariant 0 <= i <= \at(strlen(s), Pre) && s[\at(strlen(s), Pre)] == 0;
  for (int i = 0; s[i]; i++) s[i] = mask;
}
