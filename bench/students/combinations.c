// expect verify: main=proved
#include <stdio.h>
int fact(int n) { int r = 1, i; for (i = 2; i <= n; i++) r = r * i; return r; }
int main() {
    int n, k;
    scanf("%d %d", &n, &k);
    printf("%d\n", fact(n) / (fact(k) * fact(n - k)));
    return 0;
}
