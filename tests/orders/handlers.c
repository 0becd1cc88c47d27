// What `atexit` was given sees the memory that the run ends with.

#include <stdio.h>
#include <stdlib.h>

static int count;

static void report(void) { printf("%d\n", count); }
static int leave(void) { exit(1); }
static int add(void) { return count = 1; }

int main(void) {
  int (*enrol)(void (*)(void)) = atexit;
  enrol(report);
  return leave() + add(); // dependent
}

int commands(void) { return system("date") + puts("today"); } // open
