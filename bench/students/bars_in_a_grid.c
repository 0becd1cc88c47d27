// expect verify: main=proved
#include <stdio.h>
#define MAX 20
int main() {
    char grid[MAX][MAX];
    int n, i, j, h;
    scanf("%d", &n);
    if (n > MAX) return 1;
    for (j = 0; j < n; j++) {
        scanf("%d", &h);
        for (i = 0; i < MAX; i++) grid[i][j] = i < h ? '*' : ' ';
    }
    for (i = MAX - 1; i >= 0; i--) {
        for (j = 0; j < n; j++) putchar(grid[i][j]);
        putchar('\n');
    }
    return 0;
}
