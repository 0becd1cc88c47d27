// No clause can ask for a block of the heap, or for the arguments of `...`, so a start without them refutes nothing.
// expect verify: release=not-refuted first=not-refuted

#include <stdarg.h>
#include <stdlib.h>

/*@ requires \valid(p); */
void release(int *p) { free(p); }

/*@ requires count == 1; */
int first(int count, ...) {
  va_list list;
  va_start(list, count);
  int value = va_arg(list, int);
  va_end(list);
  return value;
}
