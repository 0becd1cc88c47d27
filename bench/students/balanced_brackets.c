// expect verify: main=proved
#include <stdio.h>
#define DEPTH 64
char stack[DEPTH];
int top = 0;
int push(char c) { if (top == DEPTH) return 0; stack[top++] = c; return 1; }
char pop(void) { return top == 0 ? 0 : stack[--top]; }
int main() {
    int c, ok = 1;
    while (ok && (c = getchar()) != EOF) {
        if (c == '(' || c == '[') ok = push(c);
        else if (c == ')') ok = pop() == '(';
        else if (c == ']') ok = pop() == '[';
    }
    puts(ok && top == 0 ? "yes" : "no");
    return 0;
}
