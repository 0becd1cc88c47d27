// expect verify: main=refuted
#include <stdio.h>
int main()
{
    int n, i;
    float x, lo, hi;
    scanf("%d", &n);
    for (i = 0; i < n; i++) {
        scanf("%f", &x);
        if (i == 0) { lo = x; hi = x; }
        else if (x < lo) lo = x;
        else if (x > hi) hi = x;
    }
    printf("min: %f, max: %f\n", lo, hi);
    return 0;
}
