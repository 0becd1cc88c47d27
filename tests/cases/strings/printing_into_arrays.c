// sprintf needs room for what it prints, and snprintf for what it is told of.
// expect verify: clock_face=proved three_digits=refuted any_number=proved bounded=proved wrong_bound=refuted
#include <stdio.h>
#include <string.h>

//@ requires 0 <= h < 24 && 0 <= m < 60; ensures \result == 5;
int clock_face(int h, int m) {
  char text[6];
  sprintf(text, "%02d:%02d", h, m);
  return strlen(text);
}

//@ requires 0 <= h <= 100;
void three_digits(int h) {
  char text[3];
  sprintf(text, "%02d", h);
}

//@ requires \true;
void any_number(int n) {
  char text[12];
  sprintf(text, "%d", n);
  puts(text);
}

//@ requires \true;
void bounded(double x) {
  char text[8];
  snprintf(text, sizeof text, "%f", x);
  puts(text);
}

//@ requires \true;
void wrong_bound(int n) {
  char text[4];
  snprintf(text, 8, "value %d", n);
}
