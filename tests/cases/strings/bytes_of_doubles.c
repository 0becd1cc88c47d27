// Zero bytes are the floating number 0.
// expect verify: main=proved
#include <string.h>
int main(void) { double a[2]; memset(a, 0, sizeof a); return 0; }
