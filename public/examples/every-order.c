int digits;

int append(int d) {
  digits = 10 * digits + d;
  return d;
}

//@ ensures \result == 123;
int main(void) {
  int sum = append(1) + append(2) * append(3);
  return digits;
}
