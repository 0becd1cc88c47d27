// expect verify: main=refuted
#include <stdio.h>
int main() {
    int days[] = {31,28,31,30,31,30,31,31,30,31,30,31};
    int month, i, total = 0;
    scanf("%d", &month);
    if (month < 1 || month > 12) return 1;
    for (i = 1; i <= month; i++) total += days[i];
    printf("%d\n", total);
    return 0;
}
