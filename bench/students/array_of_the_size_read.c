// expect verify: main=proved
#include <stdio.h>
int main() {
    int n;
    scanf("%d", &n);
    if (n <= 0 || n > 1000) return 1;
    int v[n];
    for (int i = 0; i < n; i++) scanf("%d", &v[i]);
    int least = v[0];
    for (int i = 1; i < n; i++) if (v[i] < least) least = v[i];
    printf("%d\n", least);
    return 0;
}
