// Reading moves the input on, even where what is read is dropped.
// expect order: not-independent
#include <stdio.h>

int skip_number(void) { scanf("%*d"); return 0; }
int skip_character(void) { getchar(); return 0; }

int main(void) {
  int none = skip_number() + skip_character();
  return none + getchar();
}
