// expect verify: main=proved
#include <stdio.h>
int main() {
    int a[20], n = 0, x, j;
    while (n < 20 && scanf("%d", &x) == 1) {
        j = n - 1;
        while (j >= 0 && a[j] > x) { a[j + 1] = a[j]; j--; }
        a[j + 1] = x;
        n++;
    }
    for (j = 0; j < n; j++) printf("%d\n", a[j]);
    return 0;
}
