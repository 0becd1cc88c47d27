// expect verify: main=proved
#include <stdio.h>
#define N 64
void sort(int a[], int n) {
    for (int i = 0; i < n; i++) {
        int least = i;
        for (int j = i + 1; j < n; j++) if (a[j] < a[least]) least = j;
        int t = a[i]; a[i] = a[least]; a[least] = t;
    }
}
int find(int a[], int n, int x) {
    int lo = 0, hi = n - 1;
    while (lo <= hi) {
        int mid = (lo + hi) / 2;
        if (a[mid] == x) return mid;
        if (a[mid] < x) lo = mid + 1; else hi = mid - 1;
    }
    return -1;
}
int main() {
    int a[N], n, x;
    scanf("%d", &n);
    if (n > N) return 1;
    for (int i = 0; i < n; i++) scanf("%d", &a[i]);
    sort(a, n);
    scanf("%d", &x);
    printf("%d\n", find(a, n, x));
    return 0;
}
