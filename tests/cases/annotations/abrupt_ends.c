// `assigns` and `exits` bind a function that ends by `exit` or `abort`, in a callee too.
// expect verify: direct=not-proved inlined=not-proved by_contract=not-proved restored=not-proved
// expect verify: sibling=not-proved in_behavior=not-proved aborts=not-proved never_back=not-proved
// expect verify: in_list=not-proved
// expect verify: quiet=proved own_array=proved pushes=proved listed=proved behaves=proved
// expect verify: aborts_as_said=proved spoil=proved

#include <stdio.h>
#include <stdlib.h>
int g, top, stack[4];

int die(void) { puts("no"); exit(1); }
void spoil_and_die(void) { g = !g; exit(1); }
void push(int v) { if (top == 4) exit(1); stack[top++] = v; }
//@ assigns g; ensures g == \old(g);
void spoil(int c) { if (c) { g = !g; exit(1); } }
//@ assigns \nothing; ensures \false;
void panic(void);

//@ assigns \nothing;
void direct(void) { g = !g; exit(0); }
//@ assigns \nothing;
void inlined(void) { spoil_and_die(); }
//@ assigns \nothing;
void by_contract(int c) { spoil(c); }
//@ assigns \nothing;
void restored(int c) { int was = g; g = !g; if (c) abort(); g = was; }
//@ assigns \nothing;
int sibling(void) { return die() + (g = 1); }
//@ assigns g; behavior idle: assumes c; assigns \nothing;
void in_behavior(int c) { g = !g; exit(0); }
//@ terminates \true; exits \false; ensures \result > 0;
int aborts(int n) { if (n <= 0) abort(); return n; }
//@ exits \false;
void never_back(void) { panic(); }

//@ assigns \nothing;
void quiet(int c) { if (c) die(); }
//@ assigns \nothing;
void own_array(int c) { int a[2] = {c, c}; a[0] = 1; if (c) exit(a[1]); }
//@ requires 0 <= top <= 4; assigns top, stack[top];
void pushes(void) { push(1); }
//@ assigns g;
void listed(int c) { spoil(c); }
//@ assigns g; behavior idle: assumes c; assigns \nothing;
void behaves(int c) { if (c) die(); g = 1; }
//@ exits \exit_status != 0;
void aborts_as_said(void) { abort(); }

int set(void) { g = 1; return 0; }
//@ assigns g; behavior idle: assumes c; assigns \nothing;
void in_list(int c) { int a[2] = {set(), die()}; }
