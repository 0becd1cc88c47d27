// Functions with no body may print, also where they are called through pointers.
// expect order: not-independent

void one(void), other(void);
void take(int a, int b) {}

void both(void) {
  void (*f)(void) = one, (*g)(void) = other;
  take((f(), 0), (g(), 0));
}
