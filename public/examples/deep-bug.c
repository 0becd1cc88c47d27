/*@ requires n >= 0;
    ensures \result == n; */
int count_visitors(int n) {
  unsigned char seen = 0;
  for (int i = 0; i < n; i++)
    seen++;
  return seen;
}
