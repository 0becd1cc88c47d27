// expect verify: main=proved
#include <stdio.h>
void pyramid(int n)
{
    int i, j, k;
    for (i = 1; i <= n; i++) {
        for (j = 0; j < 2 * (n - i); j++) printf(" ");
        for (k = 1; k < i; k++) printf("%d ", k);
        for (; k > 1; k--) printf("%d ", k);
        printf("%d\n", k);
    }
}
int main() { int n; scanf("%d", &n); if (n >= 2) pyramid(n); return 0; }
