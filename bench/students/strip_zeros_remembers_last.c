// expect verify: main=refuted
#include <stdio.h>
int main() {
    int c, last, inside = 0;
    c = getchar();
    while (c != EOF) {
        if (c >= '1' && c <= '9') inside = 1;
        if (c == ' ' || c == '\n') {
            if (!inside && last == '0') putchar('0');
            inside = 0;
            putchar(c);
        } else if (inside) putchar(c);
        last = c;
        c = getchar();
    }
    return 0;
}
