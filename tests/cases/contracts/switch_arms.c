// Each shape of `switch` with a true claim, beside a twin that is false on one way through it.
// expect verify: shared=proved shared_off=refuted middle=proved middle_off=refuted early=proved early_off=refuted nested=proved nested_off=refuted in_loop=proved in_loop_off=refuted changed=proved changed_off=refuted always_set=proved never_set=refuted leaves=proved leaves_off=refuted ranged=proved ranged_off=refuted labelled=proved labelled_off=refuted

#define SHARED int r = 0; switch (n) { case 1: case 2: r += 1; case 3: r += 2; break; case 4: r = 9; } return r;
//@ ensures \result == (n == 1 || n == 2 ? 3 : n == 3 ? 2 : n == 4 ? 9 : 0);
int shared(int n) { SHARED }
//@ ensures n == 2 ==> \result == 1;
int shared_off(int n) { SHARED }

#define MIDDLE int r = 0; switch (n) { case 1: r += 1; default: r += 2; case 2: r += 4; break; case 3: r = 8; } return r;
//@ ensures \result == (n == 1 ? 7 : n == 2 ? 4 : n == 3 ? 8 : 6);
int middle(int n) { MIDDLE }
//@ ensures n == 5 ==> \result == 2;
int middle_off(int n) { MIDDLE }

#define EARLY int r = 0; switch (n) { case 1: if (k) break; r += 1; case 2: r += 2; { break; } case 3: r = 5; } return r + 10;
//@ ensures \result == (n == 1 ? (k ? 10 : 13) : n == 2 ? 12 : n == 3 ? 15 : 10);
int early(int n, int k) { EARLY }
//@ ensures n == 1 ==> \result >= 12;
int early_off(int n, int k) { EARLY }

#define NESTED int r = 0; switch (n) { case 1: switch (k) { case 1: r = 1; break; case 2: return 7; } case 2: r += 2; } return r;
//@ ensures \result == (n == 1 ? (k == 1 ? 3 : k == 2 ? 7 : 2) : n == 2 ? 2 : 0);
int nested(int n, int k) { NESTED }
//@ ensures n == 1 && k == 1 ==> \result == 1;
int nested_off(int n, int k) { NESTED }

#define IN_LOOP int r = 0; do { switch (n) { case 1: continue; case 2: break; case 3: r = 4; } r++; } while (0); return r;
//@ ensures \result == (n == 1 ? 0 : n == 3 ? 5 : 1);
int in_loop(int n) { IN_LOOP }
//@ ensures \result >= 1;
int in_loop_off(int n) { IN_LOOP }

#define CHANGED int m = n; switch (m) { case 1: m = 2; break; case 2: m = 3; break; } return m;
//@ ensures \result == (n == 1 ? 2 : n == 2 ? 3 : n);
int changed(int n) { CHANGED }
//@ ensures n == 1 ==> \result == 3;
int changed_off(int n) { CHANGED }

int always_set(int n) { int r; switch (n) { case 1: r = 1; break; default: r = 2; } return r; }
int never_set(int n) { int r; switch (n) { case 1: r = 1; case 2: return r; } return 0; }

#define LEAVES int r = 0; switch (n) { case 1: if (k) goto out; case 2: r = 1; break; case 3: goto out; } r += 2; out: return r;
//@ ensures \result == (n == 3 || n == 1 && k ? 0 : n == 1 || n == 2 ? 3 : 2);
int leaves(int n, int k) { LEAVES }
//@ ensures n == 1 ==> \result == 3;
int leaves_off(int n, int k) { LEAVES }

#define RANGED switch (n) { case 1 ... 3: return 1; case 5 ... 1000: return 2; default: return 0; }
//@ ensures \result == (1 <= n <= 3 ? 1 : 5 <= n <= 1000 ? 2 : 0);
int ranged(int n) { RANGED }
//@ ensures n == 2 ==> \result == 0;
int ranged_off(int n) { RANGED }

#define LABELLED switch (n) { case 1 ... 2: if (k) goto fail; return 1; default: fail: return 7; }
//@ ensures \result == (1 <= n <= 2 && !k ? 1 : 7);
int labelled(int n, int k) { LABELLED }
//@ ensures n == 1 ==> \result == 7;
int labelled_off(int n, int k) { LABELLED }
