// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, m, p = 1, digits = 0, sum = 0;
    scanf("%d", &n);
    for (m = n; m >= 10; m /= 10) p *= 10;
    while (p > 0) { sum += n / p; n %= p; p /= 10; digits++; }
    printf("%d %d %d\n", digits, sum, sum / digits);
    return 0;
}
