// A goal with a logic function is said of the part that is done, or of the part that is left.
// expect verify: upward=proved downward=proved one_short=refuted

//@ logic integer fact(integer n) = n <= 0 ? 1 : n * fact(n - 1);

//@ requires 0 <= n <= 12; ensures \result == fact(n);
int upward(int n) {
  int product = 1;
  for (int i = 1; i <= n; i++)
    product *= i;
  return product;
}

//@ requires 0 <= n <= 12; ensures \result == fact(n);
int downward(int n) {
  int product = 1;
  while (n > 0)
    product *= n--;
  return product;
}

//@ requires 0 <= n <= 12; ensures \result == fact(n);
int one_short(int n) {
  int product = 1;
  for (int i = 1; i < n; i++)
    product *= i;
  return product;
}
