// No contract can say that a function closes `stdout`, so none stands in for one that does.
// expect verify: main=not-proved

#include <stdio.h>

/*@ assigns \nothing; */
void finish(void) { fclose(stdout); }

/*@ ensures \result == 'a'; */
int main(void) {
  finish();
  return putchar('a');
}
