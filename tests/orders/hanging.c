// What a call prints before it goes on for ever counts.

#include <stdio.h>

static int code;

static int panic(int number) { printf("error %d\n", number); for (;;); return 0; }
static int set_code(void) { return code = 1; }

//@ assigns \nothing; ensures \false;
int die(void);

int before_hanging(void) { return panic(code + set_code()); } // open
int by_contract(void) { return die() + putchar('a'); } // open
