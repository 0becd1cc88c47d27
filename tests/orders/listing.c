// All orders are listed, and their ends compared.

static unsigned ticket, seen;
static unsigned cells[8];

static unsigned next(void) { return ++ticket; }
static unsigned bump(unsigned at) { return ++cells[at % 8]; }
static unsigned note(unsigned value) { seen = value; return 0; }

unsigned sum(void) { return next() + next() + next(); } // independent
unsigned product(void) { return next() * next(); } // independent
unsigned difference(void) { return next() - next(); } // dependent
unsigned weighted(void) { return next() + next() + 2 * next(); } // dependent
void discarded(void) { next() - next(); } // independent
unsigned same_note(unsigned v) { return note(v) + note(v); } // independent
unsigned other_note(unsigned v) { return note(v) + note(v + 1); } // dependent
unsigned apart(unsigned i) { return bump(i) - bump(i + 1); } // independent
unsigned together(unsigned i, unsigned j) { return bump(i) - bump(j); } // dependent

unsigned into_locals(void) {
  unsigned a, b;
  (a = next()) + (b = next()); // dependent
  return a - b;
}

unsigned in_a_list(unsigned v) {
  unsigned same[2] = {note(v), note(v)}; // independent
  unsigned other[2] = {note(v) + 1, note(v + 1) + 1}; // dependent
  return same[0] + other[0];
}

static unsigned with_scratch(unsigned v) {
  unsigned scratch[2] = {v, ticket};
  ticket += scratch[0];
  return scratch[1];
}

unsigned dead_locals(void) { return with_scratch(1) + with_scratch(1); } // independent
unsigned live_values(void) { return with_scratch(1) + with_scratch(2); } // dependent

unsigned long_sum(void) { return next() + next() + next() + next() + next() + next(); } // independent
