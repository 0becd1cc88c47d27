// expect verify: main=proved
#include <stdio.h>
#include <string.h>
#define MAX 80
void without(char s[], char c) {
    char rest[MAX];
    int i, k = 0, n = strlen(s);
    for (i = 0; i < n; i++) {
        if (s[i] == c) continue;
        rest[k] = s[i];
        k++;
    }
    rest[k] = '\0';
    strcpy(s, rest);
}
int main() {
    char s[MAX], c;
    fgets(s, MAX, stdin);
    scanf("%c", &c);
    without(s, c);
    printf("%s", s);
    return 0;
}
