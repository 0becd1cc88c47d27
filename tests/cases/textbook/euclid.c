// Recursion that ends only by a measure's magnitude, or only for positive arguments.
// expect verify: by_remainder=proved by_difference=proved factorial=proved power=proved off=refuted
/*@ logic integer gcd(integer a, integer b) = b == 0 ? a : gcd(b, a % b);
    logic integer slow(integer a, integer b) = a == b ? a : a > b ? slow(a - b, b) : slow(a, b - a);
    logic integer fact(integer n) = n == 0 ? 1 : n * fact(n - 1);
    logic integer pow(integer b, integer e) = e <= 0 ? 1 : b * pow(b, e - 1); */

/*@ requires a >= 0 && b >= 0; ensures \result == gcd(a, b); */
int by_remainder(int a, int b) {
  /*@ loop invariant a >= 0 && b >= 0 && gcd(a, b) == gcd(\at(a, Pre), \at(b, Pre));
      loop variant b; */
  while (b) { int r = a % b; a = b; b = r; }
  return a;
}
/*@ requires a > 0 && b > 0; ensures \result == slow(a, b); */
int by_difference(int a, int b) {
  /*@ loop invariant a > 0 && b > 0 && slow(a, b) == \at(slow(a, b), Pre);
      loop variant a + b; */
  while (a != b) if (a > b) a -= b; else b -= a;
  return a;
}
/*@ requires n >= 0; ensures \result == fact(n); */
long factorial(int n) {
  long r = 1;
  //@ loop invariant 0 <= n && r * fact(n) == fact(\at(n, Pre));
  for (; n > 0; n--) r *= n;
  return r;
}
/*@ requires e >= 0; decreases e; ensures \result == pow(b, e); */
long power(long b, int e) { return e ? b * power(b, e - 1) : 1; }
/*@ requires 0 <= n < 9; ensures \result == fact(n); */
long off(int n) { return n < 4 ? factorial(n) : n * factorial(n - 2); }
