// What scanf gives depends on its directives: only one that can mismatch gives 0.
// expect verify: pair=proved half_a_pair=refuted characters=proved numbers_until_eof=refuted after_a_colon=refuted
#include <stdio.h>

//@ requires \true;
int pair(void) {
  int a, b;
  int count = scanf("%d %d", &a, &b);
  //@ assert -1 <= count <= 2;
  return count == 2 ? a > b : count == 1 ? a > 0 : 0;
}

//@ requires \true;
int half_a_pair(void) {
  int a, b;
  return scanf("%d %d", &a, &b) >= 1 ? a > b : 0;
}

//@ requires \true;
int characters(void) {
  char c;
  return scanf(" %c", &c) != EOF ? c : 0;
}

//@ requires \true;
int numbers_until_eof(void) {
  int n;
  return scanf("%d", &n) != EOF ? n : 0;
}

//@ requires \true;
int after_a_colon(void) {
  char c;
  return scanf(":%c", &c) != EOF ? c : 0;
}
