// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int length(char s[]) { int n = 0; while (s[n] != '\0') n++; return n; }
int palindrome(char s[]) {
    int i, n = length(s);
    for (i = 0; i < n / 2; i++)
        if (s[i] != s[n - 1 - i]) return 0;
    return 1;
}
int main() {
    char word[MAX];
    while (scanf("%79s", word) == 1)
        puts(palindrome(word) ? "yes" : "no");
    return 0;
}
