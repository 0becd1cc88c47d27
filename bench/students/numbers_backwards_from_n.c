// expect verify: main=refuted
#include <stdio.h>
int main() {
    int v[10], n, i;
    scanf("%d", &n);
    if (n < 1 || n > 10) return 1;
    for (i = 0; i < n; i++) scanf("%d", &v[i]);
    for (i = n; i > 0; i--) printf("%d\n", v[i]);
    return 0;
}
