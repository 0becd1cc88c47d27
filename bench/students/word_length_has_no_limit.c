// expect verify: main=refuted
#include <stdio.h>
int main()
{
    int count[20] = {0};
    int c, len = 0, i;
    while ((c = getchar()) != EOF) {
        if (c == ' ' || c == '\n') { count[len]++; len = 0; }
        else len++;
    }
    for (i = 1; i < 20; ++i) printf("%d\n", count[i]);
    return 0;
}
