// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, i, x, sum = 0;
    float mean;
    scanf("%d", &n);
    if (n <= 0) return 1;
    for (i = 0; i < n; i++) { scanf("%d", &x); if (x >= 0 && x <= 20) sum += x; }
    mean = (float)sum / n;
    printf("%.2f %d\n", mean, (int)(mean / 2));
    return 0;
}
