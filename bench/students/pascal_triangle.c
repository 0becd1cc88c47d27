// expect verify: main=proved
#include <stdio.h>
int main() {
    int t[15][15], n, i, j;
    scanf("%d", &n);
    if (n > 15) n = 15;
    for (i = 0; i < n; i++) {
        for (j = 0; j <= i; j++) {
            if (j == 0 || j == i) t[i][j] = 1;
            else t[i][j] = t[i - 1][j - 1] + t[i - 1][j];
            printf("%d ", t[i][j]);
        }
        printf("\n");
    }
    return 0;
}
