#include <stdio.h>

int stack[8], top;

void push(int value) { stack[top++] = value; }
int pop(void) { return stack[--top]; }

// Works out 10 - 3 on a stack. Or does it?
int main(void) {
  push(10);
  push(3);
  push(pop() - pop());
  printf("%d\n", pop());
  return 0;
}
