#include <stdio.h>

int say(const char *word, int value) {
  puts(word);
  return value;
}

//@ ensures \result == 0;
int main(void) {
  printf("%d\n", say("tick", 1) + say("tock", 2));
  return 0;
}
