// expect verify: main=proved
#include <stdio.h>
#define MAX 30
void show(int v[], int n) {
    int i;
    for (i = 0; i < n; i++) printf("%d ", v[i]);
    printf("\n");
}
int main() {
    int even[MAX], odd[MAX], e = 0, o = 0, n, i, x;
    scanf("%d", &n);
    if (n > MAX) return 0;
    for (i = 0; i < n; i++) {
        scanf("%d", &x);
        if (x % 2 == 0) even[e++] = x; else odd[o++] = x;
    }
    show(even, e);
    show(odd, o);
    return 0;
}
