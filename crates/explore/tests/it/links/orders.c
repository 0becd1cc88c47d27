#include <stdio.h>
struct pair { int a, b; };
int x;
int bump(int by) { x = 2 * x + by; putchar('0' + by); return x; }
int main(void) {
  int row[2] = {bump(1), bump(2)};
  struct pair p = (struct pair){row[0], -1};
  for (int i = 0; i < 2; i++) x += i ? (long)p.a : (p.b, row[i]);
  switch (x % 2) { case 0: x++; default: break; }
  return x + (row[1] && bump(3));
}
