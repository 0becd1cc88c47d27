// expect verify: main=proved
#include <stdio.h>
int main() {
    char text[80], word[20];
    int i, j, count = 0;
    scanf("%79s%19s", text, word);
    for (i = 0; text[i] != '\0'; i++) {
        for (j = 0; word[j] != '\0' && text[i + j] == word[j]; j++);
        if (word[j] == '\0') count++;
    }
    printf("%d\n", count);
    return 0;
}
