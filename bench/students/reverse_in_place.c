// expect verify: main=proved
#include <stdio.h>
#include <string.h>
void reverse(char *s) {
    int i = 0, j = strlen(s) - 1;
    char t;
    while (i < j) { t = s[i]; s[i] = s[j]; s[j] = t; i++; j--; }
}
int main() {
    char line[128];
    if (!fgets(line, 128, stdin)) return 1;
    line[strcspn(line, "\n")] = 0;
    reverse(line);
    puts(line);
    return 0;
}
