// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, d, count;
    scanf("%d", &n);
    count = 0;
    if (n < 1) return 1;
    for (d = n; d != 0; d--)
        if (!(n % d)) count += 1;
    printf("%d\n", count);
    return 0;
}
