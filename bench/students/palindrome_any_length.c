// expect verify: main=refuted
#include <stdio.h>
#include <string.h>
#define MAX 80
int main() {
    char s[MAX];
    int i, n;
    scanf("%s", s);
    n = strlen(s);
    for (i = 0; i < n / 2; i++)
        if (s[i] != s[n - 1 - i]) { puts("no"); return 0; }
    puts("yes");
    return 0;
}
