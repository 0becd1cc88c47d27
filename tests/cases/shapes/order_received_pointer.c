// A function from outside may do anything, so what follows its call is still reached.
// expect order: not-independent

long count;
long next(void) { return ++count; }

long difference(int (*f)(int)) {
  f(0);
  return next() - next();
}
