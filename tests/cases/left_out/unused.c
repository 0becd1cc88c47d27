// Types, globals and prototypes that no code uses leave the file proved.
// expect verify: main=proved
// expect warning: none
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

float scale = 2.5f;
union word { int whole; char bytes[4]; } spare;
struct flags { unsigned on : 1; };
int count = 3;
char *bytes = (char *)&spare;
double mean(double a, double b);

//@ ensures \result == 3;
int main(void) { return count; }
