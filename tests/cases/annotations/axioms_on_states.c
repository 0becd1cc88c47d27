// Each axiom is true of every C state, so none of them proves a false claim.
// expect verify: f=not-proved main=not-proved used=proved

unsigned g;
unsigned char bytes[4];
int a[2];
const int table[2] = {1, 2};
/*@ axiomatic A {
  logic integer weight(integer n);
  axiom heavy: \forall integer n; weight(n) > n;
  axiom scalar{L}: g >= 0;
  axiom cells{L}: \forall unsigned char *p; *p <= 255;
  axiom constant{L}: table[1] == 2;
  axiom alive{L}: \valid(a + (0 .. 1)) && !\valid((int *)\null);
  axiom bounded{L}: \forall int *p; !\valid(p + (0 .. 1180591620717411303424));
} */

//@ ensures \result == 1;
int f(void) { return 0; }
int main(void) { a[0] = 0; /*@ assert a[0] == weight(1); */ return 0; }
//@ ensures weight(g) > 0;
void used(void) {}
