// expect verify: main=proved
#include <stdio.h>
int main() {
    int v[100], n, i = 0, j, x;
    scanf("%d", &n);
    if (n >= 100) return 0;
    while (n > 0) { scanf("%d", &x); v[i] = x; i++; n--; }
    for (j = 0; j < i; j++) { while (v[j]-- > 0) putchar('*'); putchar('\n'); }
    return 0;
}
