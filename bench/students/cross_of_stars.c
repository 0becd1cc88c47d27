// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, i, j;
    char c;
    scanf("%d", &n);
    for (i = 0; i < n; i++)
        for (j = 0; j < n; j++) {
            c = (i == j || i + j == n - 1) ? '*' : '-';
            printf(j == n - 1 ? "%c\n" : "%c ", c);
        }
    return 0;
}
