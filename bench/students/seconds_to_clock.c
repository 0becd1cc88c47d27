// expect verify: main=proved
#include <stdio.h>
#define HOUR 3600
#define MINUTE 60
int main()
{
    int s, h = 0, m = 0;
    scanf("%d", &s);
    while (s >= HOUR) { s -= HOUR; h++; }
    while (s >= MINUTE) { s -= MINUTE; m++; }
    printf("%02d:%02d:%02d\n", h, m, s);
    return 0;
}
