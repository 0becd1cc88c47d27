// expect verify: main=proved
#include <stdio.h>
#include <string.h>
#define MAX 80
int read_line(char s[]) {
    int c, i = 0;
    while (i < MAX - 1) {
        c = getchar();
        if (c == EOF || c == '\n') break;
        s[i++] = c;
    }
    s[i] = 0;
    return i;
}
void erase(char s[], char c) {
    int i, j, n = strlen(s);
    for (i = 0; i < n; i++) {
        if (s[i] == c) {
            for (j = i; j < n; j++) s[j] = s[j + 1];
            n--;
            i--;
        }
    }
}
int main() {
    char s[MAX];
    read_line(s);
    erase(s, getchar());
    printf("%s\n", s);
    return 0;
}
