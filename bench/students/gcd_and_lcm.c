// expect verify: main=proved
#include <stdio.h>
int main() {
    int a, b, x, y, r;
    scanf("%d %d", &a, &b);
    if (a <= 0 || b <= 0) { printf("positive numbers please\n"); return 1; }
    x = a; y = b;
    while (y != 0) { r = x % y; x = y; y = r; }
    printf("%d %d\n", x, a / x * b);
    return 0;
}
