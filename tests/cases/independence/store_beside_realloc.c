// If the pointer is read before the call moves the array, the store goes to a freed block.
// expect order: dependent 16

#include <stdlib.h>

static int *cells;
static size_t count;

static int grow(void) {
  cells = realloc(cells, ++count * sizeof *cells);
  return 7;
}

int main(void) {
  grow();
  cells[0] = grow();
  return 0;
}
