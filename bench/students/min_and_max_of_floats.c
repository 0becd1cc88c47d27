// expect verify: main=proved
#include <stdio.h>
int main()
{
    int n, k = 1;
    float x, lo, hi;
    scanf("%d", &n);
    scanf("%f", &x);
    lo = hi = x;
    while (k < n) {
        scanf("%f", &x);
        if (x < lo) lo = x;
        if (x > hi) hi = x;
        k++;
    }
    printf("min: %f, max: %f\n", lo, hi);
    return 0;
}
