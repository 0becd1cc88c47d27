// expect verify: main=refuted
#include <stdio.h>
int main()
{
    int seen[10] = {0}, n, i;
    scanf("%d", &n);
    while (n != 0) { seen[n % 10]++; n /= 10; }
    for (i = 0; i < 10; i++) printf("%d: %d\n", i, seen[i]);
    return 0;
}
