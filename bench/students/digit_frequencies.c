// expect verify: main=proved
#include <stdio.h>
int main()
{
    int seen[10] = {0};
    long n;
    int i;
    scanf("%ld", &n);
    while (n > 0) { seen[n % 10]++; n /= 10; }
    for (i = 0; i < 10; i++)
        if (seen[i] > 1) printf("%d repeats\n", i);
    return 0;
}
