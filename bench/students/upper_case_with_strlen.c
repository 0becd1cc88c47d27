// expect verify: main=proved
#include <stdio.h>
#include <string.h>
#include <ctype.h>
int main() {
    char line[100];
    unsigned int i;
    while (fgets(line, sizeof line, stdin) != NULL) {
        for (i = 0; i < strlen(line); i++)
            line[i] = toupper((unsigned char)line[i]);
        fputs(line, stdout);
    }
    return 0;
}
