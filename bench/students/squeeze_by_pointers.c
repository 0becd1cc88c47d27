// expect verify: main=proved
#include <stdio.h>
int main() {
    char s[64], *r = s, *w = s;
    if (fgets(s, sizeof(s), stdin) == NULL) return 0;
    while (*r != '\0') {
        if (*r != ' ') { *w = *r; w++; }
        r++;
    }
    *w = '\0';
    printf("%s", s);
    return 0;
}
