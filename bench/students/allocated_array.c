// expect verify: main=proved
#include <stdio.h>
#include <stdlib.h>
int main() {
    int n, i, *v;
    scanf("%d", &n);
    if (n <= 0) return 1;
    v = (int *)malloc(n * sizeof(int));
    for (i = 0; i < n; i++) scanf("%d", &v[i]);
    for (i = n - 1; i >= 0; i--) printf("%d\n", v[i]);
    free(v);
    return 0;
}
