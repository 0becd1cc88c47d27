// expect verify: main=refuted
#include <stdio.h>
int main() {
    char text[40];
    int n = 0;
    fgets(text, 40, stdin);
    while (text[n] != '\n') n++;
    printf("%d characters\n", n);
    return 0;
}
