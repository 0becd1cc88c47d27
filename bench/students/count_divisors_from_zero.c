// expect verify: main=refuted
#include <stdio.h>
int main() {
    int n, d, count = 0;
    scanf("%d", &n);
    for (d = 0; d < n; d++)
        if (n % d == 0) count++;
    printf("%d\n", count);
    return 0;
}
