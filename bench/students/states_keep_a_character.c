// expect verify: main=proved
#include <stdio.h>
enum { START, WORD, GAP };
int main() {
    int c, state = START, held;
    while ((c = getchar()) != EOF) {
        switch (state) {
        case START: held = c; state = c == ' ' ? GAP : WORD; break;
        case WORD: putchar(held); held = c; if (c == ' ') state = GAP; break;
        case GAP: if (c != ' ') { putchar(held); held = c; state = WORD; } break;
        }
    }
    if (state == WORD) putchar(held);
    return 0;
}
