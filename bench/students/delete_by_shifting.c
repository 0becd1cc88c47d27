// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int main() {
    char s[MAX];
    int i = 0, j, c, n = 0;
    while ((c = getchar()) != '\n' && c != EOF)
        if (n < MAX - 1) s[n++] = c;
    s[n] = '\0';
    c = getchar();
    while (s[i] != '\0') {
        if (s[i] == c) {
            for (j = i; s[j] != '\0'; j++) s[j] = s[j + 1];
        } else i++;
    }
    puts(s);
    return 0;
}
