// expect verify: main=refuted
#include <stdio.h>
#define MAX 80
int main() {
    char s[MAX];
    int i;
    fgets(s, MAX, stdin);
    for (i = 0; i < MAX; i++)
        if ('a' <= s[i] && s[i] <= 'z') s[i] -= 32;
    printf("%s", s);
    return 0;
}
