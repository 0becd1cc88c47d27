// expect verify: main=proved
#include <stdio.h>
#include <ctype.h>
enum state { OUTSIDE, INSIDE };
int main(void) {
    enum state s = OUTSIDE;
    int c, words = 0, letters = 0;
    for (c = getchar(); c != EOF; c = getchar()) {
        if (isspace(c)) s = OUTSIDE;
        else {
            if (s == OUTSIDE) words++;
            s = INSIDE;
            letters++;
        }
    }
    if (letters > 0) printf("%d words of %d letters\n", words, letters / words);
    return 0;
}
