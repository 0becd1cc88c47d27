// expect verify: main=proved
#include <stdio.h>
#define DIGITS 100
int main() {
    char a[DIGITS + 1], b[DIGITS + 1];
    int i = 0;
    scanf("%100s %100s", a, b);
    while (a[i] != '\0' && a[i] == b[i]) i++;
    printf("%s\n", a[i] > b[i] ? a : b);
    return 0;
}
