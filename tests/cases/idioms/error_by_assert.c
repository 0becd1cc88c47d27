// expect verify: unreachable=proved reachable=refuted

#include <assert.h>
void reach_error() { assert(0); }

void unreachable(unsigned char c) { if (c > 255) reach_error(); }
void reachable(unsigned char c) { if (c > 254) reach_error(); }
