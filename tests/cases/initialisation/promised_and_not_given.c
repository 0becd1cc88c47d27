// A function that reads one cell may not presume that another has a value.
// expect verify: f=not-proved
/*@ requires \valid(out) && \valid_read(in) && \initialized(in);
    assigns *out; ensures \initialized(out); */
void f(int *out, const int *in) { if (*in > 0) *out = 1; }
int main(void) { int x, y = 0; f(&x, &y); return x > 0; }
