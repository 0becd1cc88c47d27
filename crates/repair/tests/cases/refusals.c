#include "calls.h"

struct sealed { const int n; } seal(void);
struct { int n; } nameless(void);
void both(struct sealed, int);
int twice(int);
#define twice(e) (twice(e) - (e))
#define SQUARE(e) ((e) * (e))

void refused(int c) {
  x = twice(f()) + g();
  x = SQUARE(f() /* why */);
  x = nameless().n - f();
  c ? both(seal(), f()) : reset();
  for (int i = 0, list[] = {f(), g()}; i < 2; i++) {}
  x = f()
#ifndef SMALL
      - g()
#endif
      ;
}
