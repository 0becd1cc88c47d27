//@ logic integer factorial(integer n) = n <= 0 ? 1 : n * factorial(n - 1);

/*@ requires 0 <= n <= 20;
    decreases n;
    assigns \nothing;
    ensures \result == factorial(n); */
long by_recursion(int n) {
  return n == 0 ? 1 : n * by_recursion(n - 1);
}

/*@ requires 0 <= n <= 20;
    assigns \nothing;
    ensures \result == factorial(n); */
long by_loop(int n) {
  long product = 1;
  /*@ loop invariant 1 <= i <= n + 1;
      loop invariant product == factorial(i - 1);
      loop assigns i, product;
      loop variant n + 1 - i; */
  for (int i = 1; i <= n; i++)
    product *= i;
  return product;
}
