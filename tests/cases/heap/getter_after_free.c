// A contract that gives back a stored pointer does not make it valid.
// expect verify: main=not-proved
#include <stdlib.h>
struct list { int *data; };
/*@ requires \valid_read(l); assigns \nothing; ensures \result == l->data; */
int *data(const struct list *l) { return l->data; }
int main(void) { struct list l = {malloc(sizeof(int))}; free(l.data); *data(&l) = 1; return 0; }
