// expect verify: main=proved
#include <stdio.h>
#define MAX 80
void erase(char s[], char c) {
    int i = 0, skipped = 0;
    while (i < MAX && s[i] != '\0') {
        if (s[i] == c) skipped++;
        else s[i - skipped] = s[i];
        i++;
    }
    s[i - skipped] = '\0';
}
int main() {
    char s[MAX];
    int c;
    fgets(s, MAX, stdin);
    c = getchar();
    erase(s, c);
    printf("%s", s);
    return 0;
}
