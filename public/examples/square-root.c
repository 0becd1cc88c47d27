/*@ requires 0 <= n <= 1000000;
    assigns \nothing;
    ensures \result * \result <= n < (\result + 1) * (\result + 1); */
int square_root(int n) {
  int root = 0, next_square = 1;
  /*@ loop invariant 0 <= root && root * root <= n;
      loop invariant next_square == (root + 1) * (root + 1);
      loop assigns root, next_square;
      loop variant n - next_square; */
  while (next_square <= n) {
    root++;
    next_square += 2 * root + 1;
  }
  return root;
}
