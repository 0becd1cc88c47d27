// expect verify: main=proved
#include <stdio.h>
#define MAX 60
int main() {
    char s[MAX];
    int i = -1, k;
    do {
        i++;
        s[i] = getchar();
    } while (s[i] != '\n' && s[i] != EOF && i < MAX - 1);
    s[i] = '\0';
    for (k = i - 1; k >= 0; k--) putchar(s[k]);
    printf("\n%s\n", s);
    return 0;
}
