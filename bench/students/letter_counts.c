// expect verify: main=proved
#include <stdio.h>
#include <ctype.h>
int main() {
    int count[26], c, i;
    for (i = 0; i < 26; ++i) count[i] = 0;
    while ((c = getchar()) != EOF)
        if (isalpha(c)) count[tolower(c) - 'a']++;
    for (i = 0; i < 26; ++i)
        if (count[i]) printf("%c %d\n", 'a' + i, count[i]);
    return 0;
}
