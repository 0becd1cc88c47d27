// expect verify: main=refuted
#include <stdio.h>
#define DIGITS 100
int main() {
    char a[DIGITS + 1], b[DIGITS + 1];
    int i;
    scanf("%100s %100s", a, b);
    for (i = 0; i < DIGITS; i++) {
        if (a[i] > b[i]) { puts(a); return 0; }
        if (a[i] < b[i]) { puts(b); return 0; }
    }
    puts(a);
    return 0;
}
