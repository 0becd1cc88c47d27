// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main() {
    char name[5][20], t[20];
    int i, j;
    for (i = 0; i < 5; i++) scanf("%19s", name[i]);
    for (i = 0; i < 4; i++)
        for (j = i + 1; j < 5; j++)
            if (strcmp(name[i], name[j]) > 0) {
                strcpy(t, name[i]); strcpy(name[i], name[j]); strcpy(name[j], t);
            }
    for (i = 0; i < 5; i++) puts(name[i]);
    return 0;
}
