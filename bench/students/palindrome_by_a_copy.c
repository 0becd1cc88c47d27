// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main() {
    char s[50], r[50];
    int i, k = 0;
    scanf("%49s", s);
    for (i = strlen(s) - 1; i >= 0; i--) { r[k] = s[i]; k++; }
    r[k] = '\0';
    if (strcmp(s, r) == 0) printf("yes\n"); else printf("no\n");
    return 0;
}
