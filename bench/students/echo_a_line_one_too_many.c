// expect verify: main=refuted
#include <stdio.h>
#define MAX 80
int read_line(char s[]) {
    int c, i = 0;
    while ((c = getchar()) != EOF && c != '\n' && i < MAX) s[i++] = c;
    s[i] = '\0';
    return i;
}
int main() {
    char s[MAX];
    read_line(s);
    puts(s);
    return 0;
}
