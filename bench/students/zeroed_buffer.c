// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int fill(char s[]) {
    int i = 0;
    char c;
    while ((c = getchar()) != '\n' && c != EOF && i < MAX - 1) { s[i] = c; i++; }
    return i;
}
int main() {
    char s[MAX] = "";
    int i, n = fill(s);
    for (i = 0; i < n; i++) if (s[i] >= 'a' && s[i] <= 'z') s[i] += 'A' - 'a';
    printf("%s\n", s);
    return 0;
}
