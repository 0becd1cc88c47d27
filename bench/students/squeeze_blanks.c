// expect verify: main=proved
#include <stdio.h>
int main() {
    int c, last, count = 0;
    while ((c = getchar()) != EOF) {
        if (count == 0 || c != ' ' || last != ' ') putchar(c);
        last = c;
        count++;
    }
    if (count > 0 && last != '\n') putchar('\n');
    return 0;
}
