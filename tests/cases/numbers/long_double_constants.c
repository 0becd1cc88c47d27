// A constant of long double has digits that double lacks.
// expect verify: f=not-proved g=not-proved h=not-proved
const double tiny = (1.0L + 1e-17L) - 1.0L;
//@ ensures \result == 1;
int f(void) { return tiny == 0.0; }
const long double tenth = 0.1L;
//@ ensures tenth == 0.1d;
void g(void) { }
//@ ensures \result == 1;
int h(long double x) { return (x == 0.1L) == (x == 0.100000000000000005L); }
