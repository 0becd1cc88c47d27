// Each claim holds in the first run that one would try, and is false or undecided.
// expect verify: reads_global=not-proved keeps_count=not-proved reads_extern=not-proved
// expect verify: copies_struct=not-proved copies_byte=not-proved asks_if_set=not-proved
// expect verify: rolls=not-proved polls=not-proved chooses=not-proved calls_unseen=not-proved
// expect verify: counts_output=not-proved unbounded=not-proved undecided_case=not-proved
// expect verify: spins=not-proved aborts=not-proved promises_of_parameter=not-proved
// expect verify: in_one_order=not-proved other_order_spins=not-proved

#include <stdio.h>
#include <stdlib.h>

struct pair { int a, b; } left, right;
char letter, other;
int level, turn;
extern const int limit;
volatile int ready;
int __VERIFIER_nondet_int(void);
//@ assigns \nothing; ensures 0 <= \result;
int unseen(void);

#define THRICE for (int i = 0; i < 3; i++)

//@ ensures \result == 0;
int reads_global(void) { int s = 0; THRICE s += level == 987654321; return s; }

//@ ensures \result == 3;
int keeps_count(void) { static int calls; THRICE calls++; return calls; }

//@ ensures \result == 0;
int reads_extern(void) { int s = 0; THRICE s += limit == 987654321; return s; }

//@ assigns \nothing;
void copies_struct(void) { THRICE left = right; }

//@ assigns \nothing;
void copies_byte(void) { THRICE letter = other; }

void asks_if_set(void) { THRICE { /*@ assert !\initialized(&level); */ } }

//@ ensures \result == 0;
int rolls(void) { int s = 0; THRICE s += rand() == 12345; return s; }

//@ ensures \result == 0;
int polls(void) { int s = 0; THRICE s += ready; return s; }

//@ ensures \result == 0;
int chooses(void) { int s = 0; THRICE s += __VERIFIER_nondet_int() == 7; return s; }

//@ ensures \result == 0;
int calls_unseen(void) { int s = 0; THRICE s += unseen() == 987654321; return s; }

//@ ensures \result == 9;
int counts_output(void) { int s = 0; THRICE s += puts("ab"); return s; }

//@ ensures \forall integer k; k * k != 1000000 * \result * \result;
int unbounded(void) { int s = 0; THRICE s++; return s; }

//@ behavior rare: assumes level == 987654321; ensures \result == 0;
int undecided_case(void) { int s = 0; THRICE s++; return s; }

//@ terminates \true;
void spins(void) { for (int i = 0; i < 3; i = (i + 1) % 3) {} }

//@ assigns \nothing;
void aborts(void) { THRICE level = i; abort(); }

//@ ensures n != 987654321 + \result;
int promises_of_parameter(int n) { int s = 0; THRICE s++; return s; }

int take_turn(void) { return turn++; }

//@ ensures \result == -3;
int in_one_order(void) { int s = turn = 0; THRICE s += take_turn() - take_turn(); return s; }

int wait_for_turn(void) {
  while (turn == 0)
    turn = 0 * take_turn() * take_turn();
  return 0;
}

//@ terminates \true;
int other_order_spins(void) { turn = 0; return take_turn() + wait_for_turn(); }
