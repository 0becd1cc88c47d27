// expect verify: main=refuted
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main() {
    char word[32], *copy;
    scanf("%31s", word);
    copy = malloc(strlen(word));
    strcpy(copy, word);
    puts(copy);
    free(copy);
    return 0;
}
