// A case or an axiom that reads a global makes its function depend on the state.
// expect verify: f=not-proved g=not-proved h=not-proved kept=proved is=proved now=proved

int a[3], x, y;
/*@ inductive up(integer n) {
      case zero: up(0);
      case step: \forall integer n; up(n) && a[n] <= a[n + 1] ==> up(n + 1);
    } */
/*@ inductive is_x(integer n) { case only: is_x(x); } */
/*@ axiomatic A { logic integer current; axiom is_y: current == y; } */

//@ requires up(1); ensures up(1);
void f(void) { a[0] = 1; a[1] = 0; }
//@ ensures is_x(x + 1);
void g(void) {}
//@ ensures current == \old(current);
void h(void) { y = !y; }

//@ ensures up(1);
void kept(void) { a[0] = 0; a[1] = 1; }
//@ ensures is_x(3);
void is(void) { x = 3; }
//@ ensures current == 4;
void now(void) { y = 4; }
