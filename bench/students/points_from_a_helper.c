// expect verify: main=proved
#include <stdio.h>
typedef struct { int x, y; } Point;
void read_point(Point *p) { scanf("%d %d", &p->x, &p->y); }
void range(Point v[], int n, int *lo, int *hi) {
    int i;
    for (i = 0; i < n; i++) {
        if (i == 0 || v[i].x < *lo) *lo = v[i].x;
        if (i == 0 || v[i].y > *hi) *hi = v[i].y;
    }
}
int main() {
    Point v[6];
    int i, lo, hi;
    for (i = 0; i < 6; i++) read_point(&v[i]);
    range(v, 6, &lo, &hi);
    printf("%d %d\n", lo, hi);
    return 0;
}
