// expect verify: main=proved
#include <stdio.h>
int vowel(char c) { return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u'; }
int main() {
    char text[256], *p;
    int n = 0;
    fgets(text, 256, stdin);
    for (p = text; *p; p++)
        if (vowel(*p)) n++;
    printf("%d vowels\n", n);
    return 0;
}
