// expect verify: main=refuted
#include <stdio.h>
int main() {
    int n, sum = 0;
    scanf("%d", &n);
    int v[n];
    for (int i = 0; i < n; i++) { scanf("%d", &v[i]); sum += v[i]; }
    printf("%d\n", sum);
    return 0;
}
