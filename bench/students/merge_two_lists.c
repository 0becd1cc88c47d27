// expect verify: main=proved
#include <stdio.h>
int read_list(int v[]) {
    int n, i;
    do scanf("%d", &n); while (n < 0 || n > 20);
    for (i = 0; i < n; i++) scanf("%d", &v[i]);
    return n;
}
int main() {
    int a[20], b[20], c[40], n = read_list(a), m = read_list(b), i = 0, j = 0, k = 0;
    while (i < n && j < m) c[k++] = a[i] < b[j] ? a[i++] : b[j++];
    while (i < n) c[k++] = a[i++];
    while (j < m) c[k++] = b[j++];
    for (i = 0; i < n + m; i++) printf("%d ", c[i]);
    return 0;
}
