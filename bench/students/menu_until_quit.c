// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main() {
    char command[10];
    int v[10], n = 0, i;
    scanf("%9s", command);
    while (strcmp(command, "quit") != 0) {
        if (!strcmp(command, "add") && n < 10) { scanf("%d", &v[n]); n++; }
        else if (!strcmp(command, "drop") && n > 0) n--;
        else for (i = 0; i < n; i++) printf("%d\n", v[i]);
        scanf("%9s", command);
    }
    return 0;
}
