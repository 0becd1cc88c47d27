/*@ requires 0 <= low <= high;
    ensures low <= \result <= high; */
int by_sum(int low, int high) {
  return (low + high) / 2;
}

/*@ requires 0 <= low <= high;
    ensures low <= \result <= high; */
int by_distance(int low, int high) {
  return low + (high - low) / 2;
}
