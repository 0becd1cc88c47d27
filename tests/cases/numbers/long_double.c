// gcc gives `long double` more digits than `double`, so only what does not depend on them is proved.
// expect verify: prints=proved same_literal=not-proved absorbs=not-proved round_trip=not-proved
#include <math.h>
#include <stdio.h>

/*@ assigns \nothing; */
void prints(long double x, int n) { x += n; if (x > 1 && !!x) printf("%Lf %ld\n", sqrtl(-x), lroundl(x)); }

/*@ ensures \result == 1; */
int same_literal(int unused) { long double tenth = 0.1L; return tenth == 0.1; }

/*@ ensures \result == 1; */
int absorbs(int unused) { long double one = 1; return one + 1e-17 == one; }

/*@ ensures \result == 1; */
int round_trip(long double x) { return (double)x == x || x != x; }
