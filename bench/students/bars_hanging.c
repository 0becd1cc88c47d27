// expect verify: main=proved
#include <stdio.h>
#define VECMAX 100
int main() {
    int n, i, row, top = 0;
    int v[VECMAX];
    scanf("%d", &n);
    if (n < VECMAX) {
        for (i = 0; i < n; i++) {
            scanf("%d", &v[i]);
            if (v[i] > top) top = v[i];
        }
        for (row = 0; row < top; row++) {
            for (i = 0; i < n; i++) {
                if (v[i] > 0) { printf("*"); v[i]--; }
                else printf(" ");
            }
            printf("\n");
        }
    }
    return 0;
}
