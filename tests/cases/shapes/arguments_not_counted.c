// There may be no argument but the program's name.
// expect verify: main=refuted

#include <stdio.h>

int main(int argc, char **argv) { puts(argv[1]); }
