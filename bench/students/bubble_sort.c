// expect verify: main=proved
#include <stdio.h>
#define N 100
int main() {
    int a[N], n, i, j, t;
    scanf("%d", &n);
    if (n < 0 || n > N) { printf("too many\n"); return 1; }
    for (i = 0; i < n; i++) scanf("%d", &a[i]);
    for (i = 0; i < n - 1; i++)
        for (j = 0; j < n - i - 1; j++)
            if (a[j] > a[j + 1]) { t = a[j]; a[j] = a[j + 1]; a[j + 1] = t; }
    for (i = 0; i < n; i++) printf("%d ", a[i]);
    return 0;
}
