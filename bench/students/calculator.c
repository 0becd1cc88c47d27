// expect verify: main=proved
#include <stdio.h>
int number(void) {
    int c, n = 0;
    while ((c = getchar()) >= '0' && c <= '9') n = n * 10 + c - '0';
    return n;
}
int main() {
    int result = number(), op;
    while ((op = getchar()) == '+' || op == '-') {
        getchar();
        if (op == '+') result += number();
        else result -= number();
    }
    printf("%d\n", result);
    return 0;
}
