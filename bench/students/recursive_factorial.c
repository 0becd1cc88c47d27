// expect verify: main=proved
#include <stdio.h>
long factorial(int n) { if (n <= 1) return 1; return n * factorial(n - 1); }
int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }
int main() {
    int n, m;
    scanf("%d %d", &n, &m);
    if (n < 0 || m < 0) return 1;
    printf("%ld %d\n", factorial(n), gcd(n, m));
    return 0;
}
