// expect verify: main=proved
#include <stdio.h>
#define MAX 25
typedef struct { int number; float mark; } Student;
int main() {
    Student class[MAX];
    int n, i, best = 0;
    scanf("%d", &n);
    if (n < 1 || n > MAX) return 1;
    for (i = 0; i < n; i++) scanf("%d %f", &class[i].number, &class[i].mark);
    for (i = 1; i < n; i++)
        if (class[i].mark > class[best].mark) best = i;
    printf("%d %.1f\n", class[best].number, class[best].mark);
    return 0;
}
