#include <stdio.h>

int main(void) {
  int count;
  printf("How many marks? ");
  if (scanf("%d", &count) != 1 || count < 1) {
    fprintf(stderr, "That is no count.\n");
    return 1;
  }
  double sum = 0;
  for (int i = 1; i <= count; i++) {
    double mark;
    printf("Mark %d: ", i);
    if (scanf("%lf", &mark) != 1) {
      fprintf(stderr, "That is no mark.\n");
      return 1;
    }
    sum += mark;
  }
  printf("The average is %.2f\n", sum / count);
  return 0;
}
