// expect verify: main=proved
#include <stdio.h>
void square(int N);
int main() {
    int N;
    scanf("%d", &N);
    while (N < 2) scanf("%d", &N);
    square(N);
    return 0;
}
void square(int N) {
    int row, col;
    for (row = 0; row < N; row++) {
        for (col = 1; col <= N; col++) {
            printf("%d", row + col);
            if (col != N) putchar('\t');
        }
        putchar('\n');
    }
}
