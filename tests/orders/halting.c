// Faults and endings of the run are compared too.

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

static int stack[8], depth, total;

static int pop(void) {
  if (depth <= 0 || depth > 8) {
    puts("no such item");
    exit(1);
  }
  return stack[--depth];
}

static int leave_if(int condition, int status) {
  if (condition)
    exit(status);
  return 0;
}

static int dot(void) { return putchar('.') & 0; }
static int insist(int condition) { assert(condition); return 0; }
static int add(int amount) { total = total + amount; return 0; }

int exits_alike(void) { return pop() + pop(); } // independent
int one_status(int a, int b) { return leave_if(a, 1) + leave_if(b, 1); } // independent
int two_statuses(int a, int b) { return leave_if(a, 1) + leave_if(b, 2); } // dependent
int exit_or_print(int a) { return leave_if(a, 1) + dot(); } // dependent
int never_exits(int a) { return leave_if(a > 0 && a < 0, 1) + dot(); } // independent
int exit_or_fault(int a, int z) { return 1 / z + leave_if(a, 1); } // dependent
int exit_and_no_fault(int a, unsigned char z) { return 1 / (z + 1) + leave_if(a, 1); } // independent
int assert_or_print(int a) { return insist(a) + dot(); } // dependent
int assert_holds(int a) { return insist(a | 1) + dot(); } // independent
int overflows_alike(void) { return add(1) + add(2); } // independent
int overflows_in_one_order(void) { return add(1) + add(-1); } // dependent

int after_a_sure_fault(void) {
  stack[8] = 0;
  return pop() - pop(); // open
}

void any_cell(int i, int a) { stack[i] = leave_if(a, 1); } // dependent
void safe_cell(int i, int a) { if (0 <= i && i < 8) stack[i] = leave_if(a, 1); } // independent
