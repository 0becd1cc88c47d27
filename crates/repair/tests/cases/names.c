#include "calls.h"

#define second_pop 2
int first_pop;
void draw(int row, int column);

void taken(int f_result) {
  push(pop() - pop());
  x = f() - g();
  int g_result = 0;
}

void after_parameters(void) {
  draw(pop(), pop());
  draw(pop(), pop());
}
