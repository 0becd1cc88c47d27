// expect verify: main=proved
#include <stdio.h>
#define LONGEST 15
int main()
{
    int count[LONGEST+1];
    int c, len, i, j;
    for (i = 0; i <= LONGEST; ++i)
        count[i] = 0;
    len = 0;
    while ((c = getchar()) != EOF) {
        if (c == ' ' || c == '\n' || c == '\t') {
            if (len > LONGEST) len = LONGEST;
            ++count[len];
            len = 0;
        } else ++len;
    }
    for (i = 1; i <= LONGEST; ++i) {
        printf("%2d ", i);
        for (j = 0; j < count[i]; ++j) putchar('#');
        putchar('\n');
    }
    return 0;
}
