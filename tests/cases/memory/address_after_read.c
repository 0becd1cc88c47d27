// The address just past a member is not that of the next one (6.5.6p8).
// expect verify: main=refuted
// expect explore: undefined

struct pair { int a, b; } pair;
int *after = &pair.a + 1;
int main(void) { return *after; }
