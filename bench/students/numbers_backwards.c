// expect verify: main=proved
#include <stdio.h>
#define MAX 50
int main() {
    int v[MAX], n = 0, x;
    while (n < MAX && scanf("%d", &x) == 1 && x != 0) v[n++] = x;
    while (n--) printf("%d\n", v[n]);
    return 0;
}
