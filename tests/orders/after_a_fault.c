// No run gets past the fault, so that all runs end alike says nothing of the next line.

static int ticket;

static int next(void) { return ++ticket; }

int main(void) {
  int unset, copy = unset;
  return copy + next() - next(); // open
}
