// expect verify: main=proved
#include <stdio.h>
int main() {
    long f[50];
    int n, i;
    scanf("%d", &n);
    if (n < 0 || n >= 50) return 1;
    f[0] = 0; f[1] = 1;
    for (i = 2; i <= n; i++) f[i] = f[i - 1] + f[i - 2];
    printf("%ld\n", f[n]);
    return 0;
}
