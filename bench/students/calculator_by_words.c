// expect verify: main=proved
#include <stdio.h>
int main() {
    int c, n = 0, total, started = 0;
    char op;
    while ((c = getchar()) != '\n' && c != EOF) {
        if (c >= '0' && c <= '9') n = n * 10 + (c - '0');
        else if (c == '+' || c == '-') {
            if (!started) total = n;
            else if (op == '+') total += n;
            else total -= n;
            started = 1; op = c; n = 0;
        }
    }
    if (started == 0) total = n; else total = op == '+' ? total + n : total - n;
    printf("%d\n", total);
    return 0;
}
