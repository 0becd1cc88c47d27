// Where the prover cannot read what lies around a conflict, it must hold from any state.

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static unsigned ticket;

static unsigned next(void) { return ++ticket; }
static unsigned step(unsigned *counter) { return ++*counter; }

int main(void) {
  unsigned a = 0, b = 0, *p = &a;
  int choice;
  srand(time(NULL));
  if (scanf("%d", &choice) != 1)
    return 1;
  printf("%f\n", 0.5 * (next() + next())); // independent
  printf("%f\n", 0.5 * (next() - next())); // dependent
  printf("%d\n", rand() % 6 + rand() % 6); // independent
  printf("%u\n", step(&a) + step(&a)); // independent
  if (choice == 3)
    p = &b;
  printf("%u\n", step(p) - step(&b)); // dependent
  return 0;
}

struct pair { unsigned first, second; };

static unsigned lift(unsigned to) { return ticket = to > ticket ? to : ticket, to; }

struct pair both_raised(unsigned a, unsigned b) { return (struct pair){lift(a), lift(b)}; } // independent
struct pair two_tickets(void) { return (struct pair){next(), next()}; } // dependent
