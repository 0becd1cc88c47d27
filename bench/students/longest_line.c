// expect verify: main=proved
#include <stdio.h>
#define LIMIT 200
int get_line(char s[], int room) {
    int c, i = 0;
    while (i < room - 2 && (c = getchar()) != EOF && c != '\n') s[i++] = c;
    if (c == '\n') s[i++] = c;
    s[i] = 0;
    return i;
}
void copy(char to[], char from[]) {
    int i = 0;
    while ((to[i] = from[i]) != 0) i++;
}
int main() {
    char line[LIMIT], best[LIMIT];
    int n, most = 0;
    while ((n = get_line(line, LIMIT)) > 0)
        if (n > most) { most = n; copy(best, line); }
    if (most > 0) printf("%s", best);
    return 0;
}
