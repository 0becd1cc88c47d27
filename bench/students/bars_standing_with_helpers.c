// expect verify: main=proved
#include <stdio.h>
#define VECMAX 100
void read_values(int v[], int n) {
    int i, x;
    for (i = 0; i < n; i++) { scanf("%d", &x); v[i] = x; }
}
int largest(int v[], int n) {
    int i, m = v[0];
    for (i = 1; i < n; i++) if (v[i] > m) m = v[i];
    return m;
}
void draw(int v[], int n, int height) {
    int i;
    for (; height > 0; height--) {
        for (i = 0; i < n; i++) putchar(v[i] >= height ? '*' : ' ');
        putchar('\n');
    }
}
int main() {
    int v[VECMAX], n;
    scanf("%d", &n);
    if (n < 1 || n > VECMAX) return 1;
    read_values(v, n);
    draw(v, n, largest(v, n));
    return 0;
}
