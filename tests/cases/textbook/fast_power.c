// expect verify: <lemmas>=proved power=proved forgets_to_square=refuted
/*@ logic integer pow(integer a, integer n) = n <= 0 ? 1 : a * pow(a, n - 1);
    lemma squared: \forall integer a, n; n >= 0 ==> pow(a * a, n) == pow(a, 2 * n); */

//@ requires n >= 0; ensures \result == pow(a, n);
int power(int a, int n) {
  int r = 1;
  /*@ loop invariant n >= 0 && r * pow(a, n) == pow(\at(a, Pre), \at(n, Pre));
      loop assigns r, a, n;
      loop variant n; */
  while (n > 0) {
    if (n % 2) r *= a;
    a *= a;
    n /= 2;
  }
  return r;
}

//@ requires n >= 0; ensures \result == pow(a, n);
int forgets_to_square(int a, int n) {
  int r = 1;
  //@ loop invariant n >= 0 && r * pow(a, n) == pow(\at(a, Pre), \at(n, Pre));
  while (n > 0) {
    if (n % 2) r *= a;
    a *= 2;
    n /= 2;
  }
  return r;
}
