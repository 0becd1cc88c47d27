// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main() {
    char s[100], c;
    int i, j;
    fgets(s, 100, stdin);
    scanf("%c", &c);
    for (i = 0; s[i] != '\0'; i++) {
        while (s[i] == c && s[i] != '\0') {
            j = i;
            while (s[j] != '\0') { s[j] = s[j + 1]; j++; }
        }
        if (s[i] == '\0') break;
    }
    puts(s);
    return 0;
}
