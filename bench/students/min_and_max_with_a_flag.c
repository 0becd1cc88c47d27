// expect verify: main=proved
#include <stdio.h>
int main()
{
    int n, first = 1;
    double x, lo, hi;
    scanf("%d", &n);
    if (n <= 0) { puts("no values"); return 0; }
    while (n > 0) {
        scanf("%lf", &x);
        if (first) { lo = x; hi = x; first = 0; }
        if (x < lo) lo = x;
        if (x > hi) hi = x;
        n--;
    }
    printf("%.2f %.2f\n", lo, hi);
    return 0;
}
