// expect verify: main=refuted
#include <stdio.h>
int main() {
    int a, b, r;
    char op;
    scanf("%d %c %d", &a, &op, &b);
    switch (op) {
        case '+': r = a + b; break;
        case '-': r = a - b; break;
        case '*': r = a * b; break;
    }
    printf("%d\n", r);
    return 0;
}
