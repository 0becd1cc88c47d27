// expect verify: main=proved
#include <stdio.h>
#define VECMAX 100
int main() {
    int n, i, j, v[VECMAX];
    scanf("%d", &n);
    for (i = 0; i < n && i < VECMAX; i++) scanf("%d", v + i);
    for (i = 0; i < n && i < VECMAX; i++) {
        for (j = v[i]; j > 0; j--) putchar('*');
        putchar('\n');
    }
    return 0;
}
