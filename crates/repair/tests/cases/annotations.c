#include "calls.h"

void attached(int n) {
  //@ assert n > 0;
  x = f() - g();
  //@ requires n > 0; ensures n > 0;
  x = pop() - pop();
}

void loops(int n) {
  /*@ loop invariant n >= 0;
    @ loop assigns n; */
  while (n > 0 && f() < g())
    n--;
  //@ assert n >= 0;
  //@ loop assigns \nothing;
  for (x = f() - g(); pop() < pop();) {}
}
