// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int read_line(char s[]) {
    int i = 0, c = getchar();
    while (c != '\n' && c != EOF && i < MAX - 1) {
        s[i] = c;
        i++;
        c = getchar();
    }
    s[i] = '\0';
    return i;
}
void upper(char s[]) {
    int i;
    for (i = 0; s[i] != '\0'; i++)
        if (s[i] >= 'a' && s[i] <= 'z') s[i] = s[i] - 'a' + 'A';
}
int main() {
    char s[MAX];
    read_line(s);
    upper(s);
    printf("%s\n", s);
    return 0;
}
