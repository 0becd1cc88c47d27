// expect verify: main=proved
#include <stdio.h>
int is_prime(int n)
{
    int d;
    if (n < 2) return 0;
    for (d = 2; d * d <= n; d++)
        if (n % d == 0) return 0;
    return 1;
}
int main()
{
    int n, i;
    scanf("%d", &n);
    for (i = 1; i <= n; i++)
        if (is_prime(i)) printf("%d ", i);
    printf("\n");
    return 0;
}
