// expect verify: main=refuted
#include <stdio.h>
int main() {
    int count[26] = {0}, c, i;
    while ((c = getchar()) != '\n' && c != EOF)
        if (c != ' ') count[c - 'a']++;
    for (i = 0; i < 26; ++i) printf("%d ", count[i]);
    return 0;
}
