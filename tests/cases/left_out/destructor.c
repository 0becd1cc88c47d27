// A start must have the block of the heap that a clause asks for. None can ask for the arguments of `...`.
// expect verify: release=not-refuted first=not-refuted

#include <stdarg.h>
#include <stdlib.h>

/*@ requires \freeable(p); */
void release(int *p) { free(p); }

/*@ requires count == 1; */
int first(int count, ...) {
  va_list list;
  va_start(list, count);
  int value = va_arg(list, int);
  va_end(list);
  return value;
}
