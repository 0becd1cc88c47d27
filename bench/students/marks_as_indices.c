// expect verify: main=proved
#include <stdio.h>
int main() {
    int mark[40], times[21] = {0}, n = 0, x, i;
    while (n < 40 && scanf("%d", &x) == 1)
        if (x >= 0 && x <= 20) { mark[n] = x; n++; }
    for (i = 0; i < n; i++) times[mark[i]]++;
    for (i = 0; i <= 20; i++) printf("%2d %d\n", i, times[i]);
    return 0;
}
