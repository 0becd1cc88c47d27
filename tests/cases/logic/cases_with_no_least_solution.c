// Only a predicate whose cases are positive is known to hold nowhere else.
// expect verify --no-infer: one_is_odd=proved two_is_even=not-proved by_denial=not-proved

/*@ inductive even(integer n) {
      case zero: even(0);
      case next: \forall integer n; n >= 0 && even(n) ==> even(n + 2);
    }
    inductive odd(integer n) { case liar: \forall integer n; !odd(n) ==> odd(n); }
*/

//@ ensures !even(1);
void one_is_odd(void) {}

//@ ensures !even(2);
void two_is_even(void) {}

//@ requires odd(n); ensures \false;
void by_denial(int n) {}
