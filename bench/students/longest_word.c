// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main() {
    char word[30], best[30] = "";
    while (scanf("%29s", word) != EOF)
        if (strlen(word) > strlen(best)) strcpy(best, word);
    printf("%s\n", best);
    return 0;
}
