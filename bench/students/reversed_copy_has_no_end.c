// expect verify: main=refuted
#include <stdio.h>
#include <string.h>
int main() {
    char s[50], r[50];
    int i, n;
    scanf("%49s", s);
    n = strlen(s);
    for (i = 0; i < n; i++) r[i] = s[n - i - 1];
    printf("%s\n", r);
    return 0;
}
