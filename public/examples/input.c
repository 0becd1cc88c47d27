#include <stdio.h>

const int days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

int main(void) {
  int month;
  scanf("%d", &month);

  printf("%d days\n", days[month - 1]);
  return 0;
}
