// Input, output, `volatile` variables and `rand` are state.

#include <stdio.h>
#include <stdlib.h>

volatile unsigned char port;

static int show(int value) { printf("%d\n", value); return 0; }
static int say(const char *text) { printf("%s", text); return 0; }
static int by_char(void) { putchar('-'); return 0; }
static int by_format(void) { printf("-"); return 0; }
static int roll(void) { return rand() % 6 + 1; }
static int send(unsigned char byte) { port = byte; return 0; }
static int receive(void) { return port; }

int same_number(int n) { return show(n) + show(n); } // independent
int other_number(int n, int m) { return show(n) + show(m); } // dependent
int same_string(void) { const char *s = "ab"; return say(s) + say(s); } // independent
int other_string(void) { return say("ab") + say("ba"); } // dependent
int same_text(void) { return by_char() + by_format(); } // independent
int counts(int n) { return printf("%d,", n) - printf("%d,", n); } // independent
int sum_of_input(void) { return getchar() + getchar(); } // independent
int difference_of_input(void) { return getchar() - getchar(); } // dependent
int two_dice(void) { return roll() + roll(); } // independent
int higher_die(void) { return roll() - roll(); } // dependent
int same_byte(void) { return send(1) + send(1); } // independent
int other_byte(void) { return send(1) + send(2); } // dependent
int send_and_receive(void) { return send(1) + 0 * receive(); } // dependent
int two_reads(void) { return port + port; } // dependent
