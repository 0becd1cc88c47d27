// The function that the pointer leads to gives one sum in both orders.
// expect order: independent

int count;
int next(void) { return ++count; }

int sum(void) {
  int (*f)(void) = next;
  return f() + f();
}
