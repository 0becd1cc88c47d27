// expect verify: main=proved
#include <stdio.h>
#define MAX 60
int main() {
    char s[MAX];
    int i;
    for (i = 0; i < MAX - 1 && (s[i] = getchar()) != '\n' && s[i] != EOF; i++);
    s[i] = '\0';
    i = 0;
    while (s[i] != '\0') putchar(s[i++]);
    return 0;
}
