// `_Noreturn` and `static` in brackets are promises (6.7.4p8, 6.7.6.3p7).
// expect verify: returns=refuted short_fixed=refuted short_computed=refuted
// expect explore --entry returns: undefined
// expect explore --entry short_fixed: undefined
// expect explore --entry short_computed: undefined

__attribute__((noreturn)) void stop() {}
void fixed(int a[static 3]) {}
void computed(int n, int a[static n]) {}

void returns(void) { stop(); }
void short_fixed(void) { int a[2]; fixed(a); }
void short_computed(void) { int a[2]; computed(3, a); }
