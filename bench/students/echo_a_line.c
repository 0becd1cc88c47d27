// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int read_line(char s[]) {
    int c, i;
    for (i = 0; i < MAX - 1 && (c = getchar()) != EOF && c != '\n'; i++)
        s[i] = c;
    s[i] = '\0';
    return i;
}
int main() {
    char s[MAX];
    read_line(s);
    printf("%s\n", s);
    return 0;
}
