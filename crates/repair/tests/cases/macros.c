#include <assert.h>
#include <stdio.h>
#include "calls.h"

#define BITS 8
#define SWAP_BYTES(w) ((w) << BITS | (w) >> BITS)
#define MAX(l, r) ((l) > (r) ? (l) : (r))
#define SAME(e) e
#define NEGATE(e) -e
#define TOP pop()
#define SHOW(e) fprintf(stdout, #e " = %d\n", e)
#define CHECK(e) do { if (!(e)) reset(); } while (0)
#define UNTIL(e) while (!(e))
#define DATA (*(volatile unsigned char *)0x4000)
#define STEP() x = f() - g(); push(pop() - pop())

void arguments(void) {
  x = SAME(f() - g());
  x = x && SAME(f() - g());
  x = SAME(f()) - TOP;
  CHECK(f() < g());
  assert(f() < g());
  UNTIL(f() < g()) {}
  x = DATA << 8 | DATA;
}

void written_out(void) {
  x = SWAP_BYTES(pop());
  x = MAX(f(), g()) + pop();
  x = -NEGATE(-SWAP_BYTES(f()));
  SHOW(f() - g());
  STEP();
}
