// A definition counts only where its recursion ends, and a lemma only once it is proved.
// expect verify: <lemmas>=not-proved inside=proved outside=not-proved climbs=not-proved by_false_lemma=refuted
// expect verify: mutual=proved by_zero=not-proved
/*@ logic integer steps(integer n) = n == 0 ? 0 : 1 + steps(n - 1);
    logic integer up(integer n) = up(n + 1) + 1;
    logic integer ping(integer n) = n <= 0 ? 0 : 1 + pong(n - 1);
    logic integer pong(integer n) = n <= 0 ? 0 : ping(n - 1);
    lemma base_fails: \forall integer n; n >= 0 ==> steps(n) == n + 1; */
//@ ensures \result == steps(3);
int inside(void) { return 3; }
//@ ensures steps(-1) == 1 + steps(-2);
void outside(void) {}
//@ ensures up(0) == up(1) + 1;
void climbs(void) {}
//@ ensures \result == steps(0);
int by_false_lemma(void) { return 1; }
//@ ensures \result == ping(5);
int mutual(void) { return 3; }
//@ ensures \result == 1 / 0;
int by_zero(void) { return 0; }
