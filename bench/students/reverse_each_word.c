// expect verify: main=proved
#include <stdio.h>
void flip(char s[], int a, int b) {
    while (a < b) { char t = s[a]; s[a++] = s[b]; s[b--] = t; }
}
int main() {
    char s[100];
    int i = 0, start;
    fgets(s, 100, stdin);
    while (s[i] != '\0') {
        while (s[i] == ' ') i++;
        start = i;
        while (s[i] != ' ' && s[i] != '\0') i++;
        flip(s, start, i - 1);
    }
    printf("%s\n", s);
    return 0;
}
