// Each holds in the explorer's runs, and C promises none of them.
// expect verify: size_of_difference=not-proved size_of_class=not-proved bytes_of_address=not-proved
// expect verify: copied_address=not-proved half_cleared=not-proved stable_sort=not-proved
// expect verify: last_bits=not-proved more_digits=not-proved rest_of_union=not-proved resized_to_nothing=not-proved
#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void size_of_difference(void) { assert(strcmp("a", "c") == -2); }

void size_of_class(void) { assert(isdigit('1') == isdigit('2')); }

void bytes_of_address(void) {
  int x, *p = &x;
  void *hidden = &p;
  unsigned char *bytes = hidden;
  assert(bytes[0] == 0);
}

void copied_address(void) {
  int x, *p = &x;
  unsigned long number;
  memcpy(&number, &p, sizeof p);
  assert(number % 1024 == 0);
}

void half_cleared(void) {
  int x, *p = &x, *q = &x;
  memset(&p, 0, 2);
  assert(p == q);
}

static int by_tens(const void *a, const void *b) { return *(const int *)a / 10 - *(const int *)b / 10; }

void stable_sort(void) {
  int a[] = {12, 11};
  qsort(a, 2, sizeof *a, by_tens);
  assert(a[0] == 12);
}

void last_bits(void) { assert(exp(log(8.0)) < 8.0); }

void more_digits(void) {
  long double one = 1;
  assert(one + 1e-17 == one);
}

void rest_of_union(void) {
  union { unsigned whole; unsigned char first; } u = {0x100};
  u.first = 0;
  assert(u.whole == 0x100);
}

void resized_to_nothing(void) {
  char *p = malloc(1);
  p = realloc(p, 0);
  assert(p == NULL);
}
