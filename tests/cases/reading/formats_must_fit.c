// A format and its arguments must agree, in both directions.
// expect verify: agree=proved no_ampersand=refuted float_for_double=refuted int_for_float=refuted too_few=refuted
// expect verify: small_size=proved large_size=refuted from_a_string=proved string_may_not_match=not-proved text_as_format=not-proved
// expect verify: either=proved one_of_two=refuted
#include <stdio.h>

//@ requires \true;
void agree(void) {
  long n;
  float x;
  char name[10];
  fscanf(stdin, "%ld %f %*d %9[^\n]", &n, &x, name);
  fprintf(stderr, "%-*s %5ld %g %p%%\n", 12, name, n, x, (void *)name);
  fputs(name, stdout);
  fflush(stdout);
}

//@ requires \true;
void no_ampersand(int n) { scanf("%d", n); }

//@ requires \true;
void float_for_double(void) {
  double x;
  scanf("%f", &x);
}

//@ requires \true;
void int_for_float(int n) { printf("%f", n); }

//@ requires \true;
void too_few(double x) { printf("%f %f", x); }

//@ requires \true;
void either(int n, int is_last) { printf(is_last ? "%d\n" : "%d ", n); }

//@ requires \true;
void one_of_two(int n, int is_last) { printf(is_last ? "%d\n" : "%s ", n); }

//@ requires n < 100;
void small_size(unsigned long n) { printf("%d", n); }

//@ requires \true;
void large_size(unsigned long n) { printf("%d", n); }

//@ requires valid_read_string(text) && strlen(text) < 4;
int from_a_string(const char *text) {
  int n;
  char word[4];
  return sscanf(text, "%d %s", &n, word) == 2 ? n + word[0] : 0;
}

//@ requires valid_read_string(text);
int string_may_not_match(const char *text) {
  int n;
  sscanf(text, "%d", &n);
  return n;
}

//@ requires valid_read_string(text);
void text_as_format(const char *text) { printf(text); }
