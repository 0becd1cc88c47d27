// The initial value of a bit-field wraps too.
// expect verify --no-infer: main=refuted

struct { unsigned mode : 3; } flags = {9};

/*@ ensures \result == 9; */
int main(void) { return flags.mode; }
