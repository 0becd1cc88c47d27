// The divisor is zero only if it is read after the call.
// expect order: dependent 12

static int parts = 1;

static int use_part(void) {
  parts--;
  return 12;
}

int main(void) {
  return use_part() / parts;
}
