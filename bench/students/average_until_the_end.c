// expect verify: main=proved
#include <stdio.h>
int main(void)
{
    int mark, total = 0, count = 0;
    while (scanf("%d", &mark) == 1) {
        total += mark;
        ++count;
    }
    if (count != 0)
        printf("Average: %d\n", total / count);
    return 0;
}
