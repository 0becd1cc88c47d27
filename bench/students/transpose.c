// expect verify: main=proved
#include <stdio.h>
#define MAX 10
int main() {
    int m[MAX][MAX], rows, cols, i, j;
    scanf("%d %d", &rows, &cols);
    if (rows < 1 || rows > MAX || cols < 1 || cols > MAX) return 1;
    for (i = 0; i < rows; i++)
        for (j = 0; j < cols; j++)
            scanf("%d", &m[i][j]);
    for (j = 0; j < cols; j++) {
        for (i = 0; i < rows; i++) printf("%d ", m[i][j]);
        printf("\n");
    }
    return 0;
}
