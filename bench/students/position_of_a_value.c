// expect verify: main=proved
#include <stdio.h>
int main() {
    int v[8], i, x, at, found = 0;
    for (i = 0; i < 8; i++) scanf("%d", &v[i]);
    scanf("%d", &x);
    for (i = 0; i < 8 && !found; i++)
        if (v[i] == x) { found = 1; at = i; }
    if (found) { v[at] = 0; printf("%d\n", at); }
    return 0;
}
