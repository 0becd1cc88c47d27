// expect verify: main=proved
#include <stdio.h>
int main() {
    char first[20], last[20], full[40];
    int i, j;
    scanf("%19s", first);
    scanf("%19s", last);
    for (i = 0; first[i]; i++) full[i] = first[i];
    full[i++] = ' ';
    for (j = 0; last[j]; j++) full[i + j] = last[j];
    full[i + j] = '\0';
    printf("Hello, %s!\n", full);
    return 0;
}
