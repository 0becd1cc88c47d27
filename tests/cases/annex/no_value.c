// A local or a result that has no value may not be read (6.3.2.1p2, 6.9.1p12).
// expect verify: discarded=refuted own=refuted jumped=refuted copied=refuted result=refuted whole=refuted
// expect explore --entry discarded: undefined
// expect explore --entry own: undefined
// expect explore --entry jumped: undefined
// expect explore --entry copied: undefined
// expect explore --entry result: undefined
// expect explore --entry whole: undefined

struct s { int a, b; };
int none() {}

void discarded(void) { int x; (void)x; }
void own(void) { int x = x; }
void jumped(void) { goto end; int x = 1; end: x; }
void copied(void) { struct s x, y; x.a = 1; y = x; y.b; }
void result(void) { none() + 1; }
void whole(void) { struct s x, y = x; }
