// expect verify: main=proved
#include <stdio.h>
int main() {
    char s[40], t[80];
    int i, k = 0;
    fgets(s, 40, stdin);
    for (i = 0; s[i]; i++) {
        if (s[i] == '"') t[k++] = '\\';
        t[k++] = s[i];
    }
    t[k] = 0;
    puts(t);
    return 0;
}
