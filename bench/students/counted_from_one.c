// expect verify: main=proved
#include <stdio.h>
int main() {
    float mark[31], sum = 0;
    int n, i, above = 0;
    scanf("%d", &n);
    if (n > 30) n = 30;
    for (i = 1; i <= n; i++) { scanf("%f", &mark[i]); sum += mark[i]; }
    for (i = 1; i <= n; i++) if (mark[i] > sum / n) above++;
    printf("%d\n", above);
    return 0;
}
