// expect verify: main=proved
#include <stdio.h>
void fill(double v[], int n) { int i; for (i = 0; i < n; i++) scanf("%lf", &v[i]); }
int main() {
    double u[10], w[20], dot = 0;
    int n, i;
    scanf("%d", &n);
    if (n < 1 || n > 10) return 1;
    fill(u, n);
    fill(w, n);
    for (i = 0; i < n; i++) dot += u[i] * w[i];
    printf("%g\n", dot);
    return 0;
}
