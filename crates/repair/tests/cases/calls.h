// They have no bodies, so any two conflict.
int f(void), g(void), pop(void);
void push(int), reset(void);
extern int x, a[8];
