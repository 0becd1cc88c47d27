/*@ requires rows >= 0;
    ensures 2 * \result == rows * (rows + 1); */
int pins(int rows) {
  int total = 0;
  for (int row = 1; row <= rows; row++)
    total += row;
  return total;
}
