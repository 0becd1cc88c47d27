// expect verify: main=proved
#include <stdio.h>
int main()
{
    int n, digits = 0, sum = 0;
    scanf("%d", &n);
    do {
        sum += n % 10;
        n = n / 10;
        digits++;
    } while (n > 0);
    printf("%d\n%d\nmean %d\n", digits, sum, sum / digits);
    return 0;
}
