// One member of a union may not be assigned to another that it overlaps inexactly.
// expect verify: shifted=not-proved widened=not-proved pointed=not-proved by_a_copy=proved between_two=proved
struct pair { int p, q; };
union either { struct pair a; struct { int pad; struct pair a; } b; };
union number { int small; long large; };

void shifted(void) { union either u = {.b = {0, {1, 2}}}; u.a = u.b.a; }
void widened(void) { union number n = {1}; n.large = n.small; }
void pointed(void) { union number n = {1}, *p = &n; p->large = n.small; }

//@ ensures \result == 1;
long by_a_copy(void) { union number n = {1}; int kept = n.small; n.large = kept; return n.large; }

//@ ensures \result == 1;
long between_two(void) { union number m = {1}, n; n.large = m.small; return n.large; }
