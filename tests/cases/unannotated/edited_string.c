// A walk stays inside a string if it stops at the terminator, and never steps over it.
// expect verify: drops_blanks=proved skips_after_a_blank=refuted

#include <stdio.h>

void drops_blanks(void) {
  char s[16];
  int i, j = 0;
  fgets(s, sizeof s, stdin);
  for (i = 0; s[i] != '\0'; i++)
    if (s[i] != ' ') s[j++] = s[i];
  s[j] = '\0';
  puts(s);
}

void skips_after_a_blank(void) {
  char s[16];
  int i, j = 0;
  fgets(s, sizeof s, stdin);
  for (i = 0; s[i] != '\0'; i++) {
    if (s[i] == ' ') i++;
    s[j++] = s[i];
  }
  s[j] = '\0';
  puts(s);
}
