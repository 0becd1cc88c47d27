int x;

int set_x(void) {
  x = 1;
  return 1;
}

// Is x read before set_x() runs, or after?
//@ ensures \result == 2;
int main(void) {
  x = 0;
  return x + set_x();
}
