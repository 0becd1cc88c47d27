/*@ requires from >= 0;
    ensures \result == 2 * from; */
int countdown(int from) {
  int left = from, beeps = 0;
  while (left > 0) {
    left--;
    beeps += 2;
  }
  return beeps;
}
