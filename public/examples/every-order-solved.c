int digits;

int append(int d) {
  digits = 10 * digits + d;
  return d;
}

//@ ensures \result == 123;
int main(void) {
  int a = append(1);
  int b = append(2);
  int c = append(3);
  int sum = a + b * c;
  return digits;
}
