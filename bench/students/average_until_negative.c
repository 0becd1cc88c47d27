// expect verify: main=refuted
#include <stdio.h>
int main(void)
{
    int mark, total = 0, count = 0;
    scanf("%d", &mark);
    while (mark >= 0) {
        total += mark;
        count++;
        scanf("%d", &mark);
    }
    printf("Average: %d\n", total / count);
    return 0;
}
