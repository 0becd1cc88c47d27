// expect verify: main=proved
#include <stdio.h>
#include <string.h>
#define MAX 80
int main() {
    char s[MAX];
    int i, j, ok = 1;
    scanf("%79s", s);
    for (i = 0, j = strlen(s) - 1; i < j; i++, j--)
        if (s[i] != s[j]) ok = 0;
    printf("%s\n", ok ? "yes" : "no");
    return 0;
}
