// A run goes on past a call that only some input makes undefined.
// expect order: not-independent
#include <stdio.h>

int x, key;
int set(void) { return key * 2654435761u == 77777u ? x = 1 : 0; }

int main(void) {
  char word[8];
  scanf("%s %d", word, &key);
  return x + set();
}
