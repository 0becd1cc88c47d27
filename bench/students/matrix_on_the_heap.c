// expect verify: main=proved
#include <stdio.h>
#include <stdlib.h>
int main() {
    int n, i, j, **m;
    scanf("%d", &n);
    if (n < 1 || n > 50) return 1;
    m = malloc(n * sizeof(int *));
    for (i = 0; i < n; i++) m[i] = malloc(n * sizeof(int));
    for (i = 0; i < n; i++) for (j = 0; j < n; j++) scanf("%d", &m[i][j]);
    for (i = 0; i < n; i++) printf("%d\n", m[i][i]);
    return 0;
}
