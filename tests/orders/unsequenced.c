// Accesses that nothing orders must not meet (6.5p2), though every order may end alike.

int table[4];

void guarded(unsigned i, unsigned j) {
  if (i % 4 != j % 4)
    table[i % 4] = table[j % 4]++; // independent
}

void unguarded(unsigned i, unsigned j) {
  table[i % 4] = table[j % 4]++; // dependent
}

int never_both(int flag, unsigned char n) {
  return (flag && n++) + (!flag && n--); // independent
}

int sometimes_both(int flag, int other, unsigned char n) {
  return (flag && n++) + (other && n--); // dependent
}

void same_value(int *p, int *q) {
  (*p = 1) + (*q = 1); // dependent
}

int one_hides_the_next(int i, int j) {
  i = i++; // dependent
  j = j++ + 1; // open
  return i + j;
}
