// expect verify: main=proved
#include <stdio.h>
int main() {
    int v[10], w[10], n, i, left;
    scanf("%d", &n);
    if (n > 10) return 0;
    for (left = n; left > 0; left--) scanf("%d", &v[left - 1]);
    for (i = 0; i < n; i++) w[n - 1 - i] = v[i];
    for (i = 0; i < n; i++) printf("%d\n", w[i]);
    return 0;
}
