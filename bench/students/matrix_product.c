// expect verify: main=proved
#include <stdio.h>
#define N 3
void read_matrix(int m[N][N]) {
    int i, j;
    for (i = 0; i < N; i++) for (j = 0; j < N; j++) scanf("%d", &m[i][j]);
}
int main() {
    int a[N][N], b[N][N], c[N][N], i, j, k;
    read_matrix(a);
    read_matrix(b);
    for (i = 0; i < N; i++)
        for (j = 0; j < N; j++) {
            c[i][j] = 0;
            for (k = 0; k < N; k++) c[i][j] += a[i][k] * b[k][j];
        }
    for (i = 0; i < N; i++) {
        for (j = 0; j < N; j++) printf("%d ", c[i][j]);
        printf("\n");
    }
    return 0;
}
