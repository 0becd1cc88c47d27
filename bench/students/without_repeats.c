// expect verify: main=proved
#include <stdio.h>
int main() {
    int v[50], n, i, j, k;
    scanf("%d", &n);
    if (n > 50 || n < 1) return 0;
    i = 0;
    while (i < n) scanf("%d", &v[i++]);
    for (i = 0; i < n; i++)
        for (j = i + 1; j < n;)
            if (v[j] == v[i]) { for (k = j; k < n - 1; k++) v[k] = v[k + 1]; n--; }
            else j++;
    for (i = 0; i < n; i++) printf("%d ", v[i]);
    return 0;
}
