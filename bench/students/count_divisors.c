// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, d = 1, count = 0;
    scanf("%d", &n);
    while (d <= n) {
        if (n % d == 0) count++;
        d++;
    }
    printf("%d\n", count);
    return 0;
}
