// expect verify: main=proved
#include <stdio.h>
#define MAX 80
void delete(char s[], char c) {
    int i, j = 0;
    for (i = 0; s[i] != '\0'; i++)
        if (s[i] != c) s[j++] = s[i];
    s[j] = '\0';
}
int main() {
    char s[MAX], c;
    fgets(s, MAX, stdin);
    c = getchar();
    delete(s, c);
    printf("%s", s);
    return 0;
}
