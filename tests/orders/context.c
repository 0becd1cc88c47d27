// What comes before an expression counts, in all its orders. Annotations after the start do not.

static unsigned ticket, stock;

static unsigned next(void) { return ++ticket; }
static unsigned take(void) { return stock > 0 ? stock-- : 0; }

//@ requires stock == 0;
unsigned by_precondition(void) { return take() - take(); } // independent

//@ requires stock == 0;
unsigned called_wrongly(void) { return take() - take(); } // dependent
unsigned wrong_caller(void) { return called_wrongly(); }

unsigned after_assertion(void) {
  //@ assert stock == 0;
  return take() - take(); // dependent
}

//@ ensures stock == 0;
void claims_to_empty(void) {}

unsigned after_false_contract(void) {
  claims_to_empty();
  return take() - take(); // dependent
}

unsigned after_one_order(void) {
  ticket = 0;
  stock = next() > next(); // dependent
  return take() - take(); // dependent
}

unsigned after_any_order(void) {
  ticket = 0;
  stock = next() == 7 * next() + 3; // independent
  return take() - take(); // independent
}

static unsigned inner(void) { return next() + next(); } // independent
unsigned outer_sum(void) { return inner() + inner(); } // independent
unsigned outer_difference(void) { return inner() - inner(); } // dependent

/*@ assigns ticket; ensures ticket == \old(ticket) / 2 && \result == 0; */
unsigned halve(void);

unsigned by_contracts(void) { return halve() + halve(); } // independent
unsigned contract_beside_read(void) { return halve() + ticket; } // open
