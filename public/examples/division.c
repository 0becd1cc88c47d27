/*@ requires n >= 0 && d > 0 && \valid(remainder);
    assigns *remainder;
    ensures n == \result * d + *remainder;
    ensures 0 <= *remainder < d; */
int divide(int n, int d, int *remainder) {
  int q = 0, r = n;
  /*@ loop invariant n == q * d + r && r >= 0;
      loop assigns q, r;
      loop variant r; */
  while (r >= d) {
    r -= d;
    q++;
  }
  *remainder = r;
  return q;
}
