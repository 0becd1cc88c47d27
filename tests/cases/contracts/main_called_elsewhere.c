// The run starts in `main`, whether or not another function calls it.
// expect verify: main=refuted

int zero;
int main(void) { return 1 / zero; }
void unused(void) { zero = 1; main(); }
