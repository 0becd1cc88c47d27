// A pointer to a function may have any such type. What counts is that the function fits the call.
// expect verify: menu=proved fits=proved too_few=refuted other_type=refuted cast_back=proved
// expect verify: by_name=refuted

int chosen;
void first() { chosen = 1; }
void second() { chosen = 2; }
void (*const actions[])() = {first, second};

/*@ requires 0 <= k <= 1; ensures chosen == k + 1; */
void menu(int k) { actions[k](); }

int twice(int x) { return 2 * x; }

/*@ ensures \result == 2 * n; */
int fits(int n) { int (*f)() = twice; return f(n); }

/*@ requires \true; */
int too_few(int n) { int (*f)() = twice; return f(); }

/*@ requires \true; */
long other_type(long n) { return ((long (*)(long))twice)(n); }

/*@ ensures \result == 2 * n; */
int cast_back(int n) { void (*kept)(void) = (void (*)(void))twice; return ((int (*)(int))kept)(n); }

/*@ requires \true; */
void by_name(int n) { first(n); }
