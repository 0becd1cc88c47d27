// expect verify: main=proved
#include <stdio.h>
int main() {
    char c;
    int open = 0, escaped = 0;
    while ((c = getchar()) != EOF) {
        switch (c) {
        case '"':
            if (escaped) { putchar(c); escaped = 0; }
            else { if (open) putchar('\n'); open = !open; }
            break;
        case '\\':
            if (escaped) putchar(c);
            escaped = !escaped;
            break;
        default:
            if (open) putchar(c);
        }
    }
    return 0;
}
