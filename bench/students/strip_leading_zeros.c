// expect verify: main=proved
#include <stdio.h>
#define OUT 0
#define ZEROS 1
#define IN 2
int main() {
    int c, state = OUT;
    while ((c = getchar()) != EOF) {
        if (c == ' ' || c == '\n') {
            if (state == ZEROS) putchar('0');
            putchar(c);
            state = OUT;
        } else if (c == '0' && state != IN) state = ZEROS;
        else { putchar(c); state = IN; }
    }
    if (state == ZEROS) putchar('0');
    return 0;
}
