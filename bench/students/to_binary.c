// expect verify: main=proved
#include <stdio.h>
int main() {
    int n, bits[32], i = 0, j;
    scanf("%d", &n);
    while (n > 0) {
        bits[i] = n % 2;
        n = n / 2;
        i++;
    }
    for (j = i - 1; j >= 0; j--) printf("%d", bits[j]);
    printf("\n");
    return 0;
}
